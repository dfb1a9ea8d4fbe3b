#include "model/writing/formula_text.h"

#include <cmath>
#include <cstddef>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "meander/csv.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

using Kind = Formula::Kind;

/// How tightly a formula holds together on one line, from loosest to tightest.
enum class Precedence { Logic, Comparison, Sum, Negation, Product, Power, Atom };

Precedence precedenceOf(const Formula& formula) {
    switch (formula.kind) {
    case Kind::Relation:
        return formula.text == "and" || formula.text == "or" ? Precedence::Logic
                                                             : Precedence::Comparison;
    case Kind::Not:
        return Precedence::Logic;
    case Kind::Sum:
        return Precedence::Sum;
    case Kind::Negation:
        return Precedence::Negation;
    case Kind::Product:
    case Kind::Quotient:
        return Precedence::Product;
    case Kind::Power:
        return Precedence::Power;
    default:
        return Precedence::Atom;
    }
}

std::string operandText(const Formula& operand, Precedence least) {
    return precedenceOf(operand) < least ? fmt::format("({})", formulaText(operand))
                                         : formulaText(operand);
}

std::string joinedText(const Formula& formula, const std::string& separator, Precedence least) {
    std::string text;
    for (const Formula& operand : formula.operands) {
        text += (text.empty() ? "" : separator) + operandText(operand, least);
    }
    return text;
}

std::string sumText(const Formula& sum) {
    std::string text;
    for (const Formula& term : sum.operands) {
        if (text.empty()) {
            text = operandText(term, Precedence::Negation);
        } else if (term.kind == Kind::Negation) {
            text += " - " + operandText(term.operands.front(), Precedence::Product);
        } else {
            text += " + " + operandText(term, Precedence::Product);
        }
    }
    return text;
}

std::string quotientText(const Formula& quotient) {
    const std::string above = operandText(quotient.operands[0], Precedence::Product);
    const std::string below = operandText(quotient.operands[1], Precedence::Power);
    // Without brackets, x^1/2 is refused as ambiguous.
    return above.ends_with("^1") ? "(" + above + ")/" + below : above + "/" + below;
}

}  // namespace

std::string formulaText(const Formula& formula) {
    const std::vector<Formula>& operands = formula.operands;
    switch (formula.kind) {
    case Kind::Number:
    case Kind::Name:
        return formula.text;
    case Kind::Derivative:
        return formula.text + "'";
    case Kind::Call:
        return formula.text + "(" + joinedText(formula, ", ", Precedence::Logic) + ")";
    case Kind::Sum:
        return sumText(formula);
    case Kind::Negation:
        return fmt::format("-{}", operandText(operands[0], Precedence::Product));
    case Kind::Product:
        return joinedText(formula, "*", Precedence::Product);
    case Kind::Quotient:
        return quotientText(formula);
    case Kind::Power:
        return joinedText(formula, "^", Precedence::Atom);
    case Kind::Relation:
        return joinedText(
            formula, " " + formula.text + " ",
            precedenceOf(formula) == Precedence::Logic ? Precedence::Comparison : Precedence::Sum);
    case Kind::Not:
        return fmt::format("not {}", operandText(operands[0], Precedence::Atom));
    }
    return {};
}

std::string equationText(const Equation& equation, std::string_view timeName) {
    std::string left = formulaText(equation.left);
    // Primes would not say what time is called.
    if (equation.left.kind == Kind::Derivative && timeName != "t") {
        const std::size_t stem = left.find('\'');
        const std::size_t order = left.size() - stem;
        left = fmt::format("d{0}{1}/d{2}{0}", order > 1 ? fmt::format("^{}", order) : "",
                           left.substr(0, stem), timeName);
    }
    return left + " = " + formulaText(equation.right);
}

std::string eventText(const EventFormulas& event, EventManner manner) {
    std::string condition = formulaText(event.condition);
    for (const auto& [words, flag] : eventQualifiers) {
        condition += manner.*flag ? fmt::format(", {}", words) : "";
    }
    std::vector<std::string> actions =
        mapped(event.assignments, [](const Equation& each) { return equationText(each, "t"); });
    if (event.stops) {
        actions.emplace_back("stop");
    }
    return fmt::format("when {}: {}", condition, fmt::join(actions, ", "));
}

Formula numberFormula(double value) {
    const Formula size{Kind::Number, exactText(std::abs(value))};
    return value < 0 ? Formula{Kind::Negation, "", {size}} : size;
}

}  // namespace meander
