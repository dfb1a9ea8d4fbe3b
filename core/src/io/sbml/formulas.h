#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/sbml/network.h"
#include "model/language/formula_tree.h"
#include "model/writing/formula_text.h"

// An id may be any word, `sin` and `t` included. So what is built in carries a mark that no id
// has, until spelling.h gives it a name.
namespace meander::sbml {

constexpr char builtInMark = '%';
constexpr const char* timeMark = "%t";

inline Formula named(std::string id) {
    return {Formula::Kind::Name, std::move(id)};
}

inline Formula builtInCall(std::string_view name, std::vector<Formula> operands) {
    return {Formula::Kind::Call, builtInMark + std::string(name), std::move(operands)};
}

inline Formula negated(Formula operand) {
    return makeFormula(Formula::Kind::Negation, "", std::move(operand));
}

inline Formula times(Formula left, Formula right) {
    return makeFormula(Formula::Kind::Product, "", std::move(left), std::move(right));
}

inline Formula over(Formula above, Formula below) {
    return makeFormula(Formula::Kind::Quotient, "", std::move(above), std::move(below));
}

inline Formula raised(Formula base, Formula exponent) {
    return makeFormula(Formula::Kind::Power, "", std::move(base), std::move(exponent));
}

inline Formula plus(Formula left, Formula right) {
    return makeFormula(Formula::Kind::Sum, "", std::move(left), std::move(right));
}

inline Formula minus(Formula left, Formula right) {
    return plus(std::move(left), negated(std::move(right)));
}

inline Formula related(Formula left, std::string sign, Formula right) {
    return makeFormula(Formula::Kind::Relation, std::move(sign), std::move(left), std::move(right));
}

inline Formula denied(Formula condition) {
    return makeFormula(Formula::Kind::Not, "", std::move(condition));
}

inline Formula truthOf(Formula number) {
    return related(std::move(number), "!=", numberFormula(0));
}

/// Model text has no word for infinity or NaN, so they are written 1/0 and 0/0.
inline Formula anyNumber(double value) {
    return std::isfinite(value)
               ? numberFormula(value)
               : over(numberFormula(std::isnan(value) ? 0 : std::copysign(1.0, value)),
                      numberFormula(0));
}

/// Visits each whole formula, with the origin of what holds it.
template <typename Visit>
void forEachFormulaOf(Network& network, const Visit& visit) {
    for (Symbol& symbol : network.symbols) {
        for (auto* formula : {&symbol.initial, &symbol.rule, &symbol.rate}) {
            if (*formula) {
                visit(**formula, symbol.origin);
            }
        }
    }
    for (Function& function : network.functions) {
        visit(function.definition.left, function.origin);
        visit(function.definition.right, function.origin);
    }
    for (Event& event : network.events) {
        visit(event.formulas.condition, event.origin);
        for (auto& [left, right] : event.formulas.assignments) {
            visit(left, event.origin);
            visit(right, event.origin);
        }
    }
}

template <typename Visit>
void forEachPartOf(Network& network, const Visit& visit) {
    forEachFormulaOf(network,
                     [&](Formula& formula, const Origin&) { forEachPart(formula, visit); });
}

/// True for a name, a call or a rate.
inline bool isWord(const Formula& part) {
    return part.kind == Formula::Kind::Name || part.kind == Formula::Kind::Call ||
           part.kind == Formula::Kind::Derivative;
}

/// True if it uses neither time nor an id. Model text makes a parameter of such a formula.
inline bool isPlainNumber(const Formula& formula) {
    return !anyPart(formula, [](const Formula& part) {
        return isWord(part) && (part.text == timeMark || !part.text.starts_with(builtInMark));
    });
}

}  // namespace meander::sbml
