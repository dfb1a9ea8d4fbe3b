#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "io/sbml/remarks.h"
#include "meander/formula.h"
#include "model/expression/event_manner.h"

namespace meander::sbml {

/// Anything with a value. With neither a rule nor a rate, only events change it.
struct Symbol {
    enum class Kind { Compartment, Species, Parameter, Stoichiometry, Reaction, Start };

    Kind kind = Kind::Parameter;
    std::string id;
    Origin origin;
    std::string label;
    std::string unit;

    std::optional<Formula> initial;
    std::optional<Formula> rule;  ///< An assignment rule or a kinetic law.
    std::optional<Formula> rate;
    bool constant = false;  ///< As declared: no rule or event may set it.
    bool leftOut = false;   ///< Of the model text.

    // Of a species.
    bool boundary = false;       ///< Reactions leave it as it is.
    std::string compartment;     ///< Empty if the id stands for an amount.
    std::vector<Formula> flows;  ///< The terms of the change of its amount by reactions.
    std::string conversionFactor;
    std::string amount;  ///< The symbol that carries it, if its compartment changes size.
};

struct Function {
    Equation definition;
    Origin origin;
    std::string label;
};

struct Event {
    EventFormulas formulas;
    EventManner manner;
    Origin origin;
    std::string label;
};

/// An SBML model apart from libSBML. Its formulas use the ids, and the marked names of formulas.h
/// for whatever is built in.
class Network {
public:
    std::string title;
    std::string about;
    std::string timeUnit;
    std::deque<Symbol> symbols;  ///< Grows through add, which leaves references valid.
    std::vector<Function> functions;
    std::vector<Event> events;

    Symbol& add(Symbol symbol) {
        taken_.insert(symbol.id);
        indices_.emplace(symbol.id, symbols.size());
        return symbols.emplace_back(std::move(symbol));
    }

    [[nodiscard]] Symbol* find(const std::string& id) {
        const auto entry = indices_.find(id);
        return entry == indices_.end() ? nullptr : &symbols[entry->second];
    }

    /// False if the id is in use already.
    bool reserve(const std::string& id) { return taken_.insert(id).second; }

    /// Reserves `wanted`, with as many underscores after it as make it new.
    std::string freshId(std::string wanted) {
        while (!reserve(wanted)) {
            wanted += '_';
        }
        return wanted;
    }

private:
    std::unordered_map<std::string, std::size_t> indices_;
    std::unordered_set<std::string> taken_;
};

}  // namespace meander::sbml
