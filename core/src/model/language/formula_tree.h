#pragma once

#include <algorithm>
#include <utility>

#include "meander/formula.h"

namespace meander {

/// Moves its operands, which a braced list would copy.
template <typename... Operands>
std::vector<Formula> operandList(Operands&&... operands) {
    std::vector<Formula> list;
    (list.push_back(std::forward<Operands>(operands)), ...);
    return list;
}

template <typename... Operands>
Formula makeFormula(Formula::Kind kind, std::string text, Operands&&... operands) {
    return {kind, std::move(text), operandList(std::forward<Operands>(operands)...)};
}

/// Any number of operands as one Formula. A single one stands for itself, an empty sum is 0, and an
/// empty product is 1.
inline Formula joinedFormula(Formula::Kind kind, std::vector<Formula> operands,
                             std::string text = {}) {
    if (operands.empty()) {
        return {Formula::Kind::Number, kind == Formula::Kind::Sum ? "0" : "1"};
    }
    return operands.size() == 1 ? std::move(operands.front())
                                : Formula{kind, std::move(text), std::move(operands)};
}

/// Visits operands before what holds them, so that a replacement is not visited in its turn.
template <typename SomeFormula, typename Visit>
void forEachPart(SomeFormula& formula, const Visit& visit) {
    for (auto& operand : formula.operands) {
        forEachPart(operand, visit);
    }
    visit(formula);
}

template <typename Test>
bool anyPart(const Formula& formula, const Test& test) {
    return test(formula) || std::ranges::any_of(formula.operands, [&](const Formula& operand) {
               return anyPart(operand, test);
           });
}

}  // namespace meander
