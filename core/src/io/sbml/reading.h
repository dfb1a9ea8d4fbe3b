#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>
#include <sbml/Model.h>

#include "io/sbml/math_reader.h"

namespace meander::sbml {

template <typename Element>
std::vector<const Element*> itemsOf(const ListOf* list) {
    std::vector<const Element*> items;
    items.reserve(list->size());
    for (unsigned i = 0; i < list->size(); ++i) {
        items.push_back(static_cast<const Element*>(list->get(i)));
    }
    return items;
}

inline Origin originOf(const SBase& element, std::string_view what, const std::string& id) {
    return {element.getLine(), id.empty() ? std::string(what) : fmt::format("{} '{}'", what, id)};
}

inline std::string labelOf(const SBase& element) {
    return element.getName() == element.getId() ? "" : element.getName();
}

/// Level 3 Version 2 lets any formula be left out, which is as if its element were.
template <typename Element>
const ASTNode* mathOf(const Element* element) {
    return element == nullptr ? nullptr : element->getMath();
}

/// A network as it is being read, with the checks that every kind of element needs.
struct Reading {
    Reading(const ::Model& source, Remarks& sink) : model(source), remarks(sink) {}
    Reading(const Reading&) = delete;
    Reading& operator=(const Reading&) = delete;

    void claim(const std::string& id, const Origin& origin);
    Symbol& declare(const SBase& element, Symbol::Kind kind, std::string_view what);
    void describe(const ::Parameter& parameter, Symbol& symbol) const;
    Symbol& lookUp(const std::string& id, Symbol::Kind kind, std::string_view what,
                   const Origin& origin);
    /// What a rule or an assignment sets: `inRun`, or else only at the start.
    Symbol& target(const std::string& id, const Origin& origin, bool inRun);

    const ::Model& model;
    Remarks& remarks;
    Network network;
    MathReader math{network, remarks};
};

/// Declares the ids of the reactions and their species references.
void declareReactions(Reading& reading);

/// Comes after the rules. Reads the kinetic laws, and gives the species their flows.
void readReactions(Reading& reading);

}  // namespace meander::sbml
