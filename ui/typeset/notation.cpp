#include "typeset/notation.h"

#include <algorithm>

#include "typeset/name_parts.h"

namespace meander::ui {
namespace {

using Kind = Formula::Kind;

bool isScientific(const Formula& formula) {
    return formula.kind == Kind::Number && formula.text.find_first_of("eE") != std::string::npos;
}

/// What the eye meets at one end of a factor.
const Formula* edgeOf(const Formula& factor, bool front) {
    if (factor.kind == Kind::Product && !factor.operands.empty()) {
        return edgeOf(front ? factor.operands.front() : factor.operands.back(), front);
    }
    const bool showsOperand = factor.kind == Kind::Power
                                  ? bindingOf(factor.operands.front()) == Binding::Atom
                                  : factor.kind == Kind::Negation && !front &&
                                        !isBracketedFactor(factor.operands.front(), false);
    return showsOperand ? edgeOf(factor.operands.front(), front) : &factor;
}

bool isWordName(const Formula& formula) {
    return formula.kind == Kind::Name &&
           isWord(splitName(QString::fromStdString(formula.text)).stem);
}

std::size_t sizeOf(const Formula& formula) {
    std::size_t size = formula.kind == Kind::Call ? 4 : 1;
    for (const Formula& operand : formula.operands) {
        size += sizeOf(operand);
    }
    return size;
}

}  // namespace

Binding bindingOf(const Formula& formula) {
    switch (formula.kind) {
    case Kind::Number:
        return isScientific(formula) ? Binding::Product : Binding::Atom;
    case Kind::Call:
        if (isCallOf(formula, "if", 3)) {
            return Binding::Negation;
        }
        return isCallOf(formula, "exp", 1) || isCallOf(formula, "sqrt", 1) ? Binding::Power
                                                                           : Binding::Atom;
    case Kind::Sum:
        return Binding::Sum;
    case Kind::Negation:
        return Binding::Negation;
    case Kind::Product:
        return Binding::Product;
    case Kind::Quotient:
    case Kind::Derivative:
        return Binding::Fraction;
    case Kind::Power:
        return Binding::Power;
    case Kind::Relation:
        if (formula.text == "or") {
            return Binding::Or;
        }
        return formula.text == "and" ? Binding::And : Binding::Comparison;
    case Kind::Not:
        return Binding::Not;
    default:
        return Binding::Atom;
    }
}

bool isBracketedFactor(const Formula& factor, bool first) {
    if (factor.kind == Kind::Product && !factor.operands.empty()) {
        return !first && factor.operands.front().kind == Kind::Negation;
    }
    return !(first && factor.kind == Kind::Negation) && bindingOf(factor) < Binding::Product;
}

Joint jointBetween(const Formula& left, const Formula& right) {
    const Formula& before = *edgeOf(left, false);
    const Formula& after = *edgeOf(right, true);
    const bool mixedNumber = before.kind == Kind::Number && after.kind == Kind::Quotient;
    // dS would read as a differential.
    const bool afterD = before.kind == Kind::Name && before.text == "d";
    if (after.kind == Kind::Number || mixedNumber || afterD || isWordName(before) ||
        (isWordName(after) && before.kind != Kind::Number)) {
        return Joint::Dot;
    }
    const bool spaced = isWordName(after) || isScientific(before) || before.kind == Kind::Call ||
                        after.kind == Kind::Call;
    return spaced ? Joint::ThinSpace : Joint::Touching;
}

bool isCallOf(const Formula& formula, std::string_view function, std::size_t arguments) {
    return formula.kind == Kind::Call && formula.text == function &&
           formula.operands.size() == arguments;
}

bool suitsExponent(const Formula& formula) {
    return formula.kind != Kind::Quotient && formula.kind != Kind::Power && sizeOf(formula) <= 8 &&
           std::ranges::all_of(formula.operands, suitsExponent);
}

}  // namespace meander::ui
