#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/sbml/network.h"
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

/// Moves its operands, which a braced list would copy.
template <typename... Operands>
std::vector<Formula> listOf(Operands... operands) {
    std::vector<Formula> list;
    (list.push_back(std::move(operands)), ...);
    return list;
}

inline Formula negated(Formula operand) {
    return {Formula::Kind::Negation, "", listOf(std::move(operand))};
}

inline Formula times(Formula left, Formula right) {
    return {Formula::Kind::Product, "", listOf(std::move(left), std::move(right))};
}

inline Formula over(Formula above, Formula below) {
    return {Formula::Kind::Quotient, "", listOf(std::move(above), std::move(below))};
}

inline Formula raised(Formula base, Formula exponent) {
    return {Formula::Kind::Power, "", listOf(std::move(base), std::move(exponent))};
}

inline Formula minus(Formula left, Formula right) {
    return {Formula::Kind::Sum, "", listOf(std::move(left), negated(std::move(right)))};
}

inline Formula related(Formula left, std::string sign, Formula right) {
    return {Formula::Kind::Relation, std::move(sign), listOf(std::move(left), std::move(right))};
}

inline Formula denied(Formula condition) {
    return {Formula::Kind::Not, "", listOf(std::move(condition))};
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

inline Formula sumOf(std::vector<Formula> terms) {
    return terms.size() == 1 ? std::move(terms.front())
                             : Formula{Formula::Kind::Sum, "", std::move(terms)};
}

/// Visits operands before what holds them, so that a replacement is not visited in its turn.
template <typename SomeFormula, typename Visit>
void forEachPart(SomeFormula& formula, const Visit& visit) {
    for (auto& operand : formula.operands) {
        forEachPart(operand, visit);
    }
    visit(formula);
}

template <typename Visit>
void forEachPartOf(Network& network, const Visit& visit) {
    const auto both = [&](Equation& equation) {
        forEachPart(equation.left, visit);
        forEachPart(equation.right, visit);
    };
    for (Symbol& symbol : network.symbols) {
        for (auto* formula : {&symbol.initial, &symbol.rule, &symbol.rate}) {
            if (*formula) {
                forEachPart(**formula, visit);
            }
        }
    }
    for (Function& function : network.functions) {
        both(function.definition);
    }
    for (Event& event : network.events) {
        forEachPart(event.formulas.condition, visit);
        std::ranges::for_each(event.formulas.assignments, both);
    }
}

template <typename Test>
bool anyPart(const Formula& formula, const Test& test) {
    return test(formula) || std::ranges::any_of(formula.operands, [&](const Formula& operand) {
               return anyPart(operand, test);
           });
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
