#include "analyses/scaling/substitution.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/language/formula_tree.h"

namespace meander::scaling {
namespace {

using enum Formula::Kind;

bool isOne(const Formula& formula) {
    return formula.kind == Number && formula.text == "1";
}

Formula negated(Formula formula) {
    if (formula.kind == Negation) {
        return std::move(formula.operands.front());
    }
    return {Negation, "", {std::move(formula)}};
}

/// The factors of one side of a fraction.
struct Factors {
    std::vector<Formula> kept;
    std::vector<Formula> reciprocals;  ///< The K of a factor 1/K.
    bool negative = false;

    void take(Formula factor) {
        if (factor.kind == Negation || factor.kind == Product) {
            negative = negative != (factor.kind == Negation);
            takeAll(std::move(factor.operands));
        } else if (factor.kind == Quotient && isOne(factor.operands[0])) {
            reciprocals.push_back(std::move(factor.operands[1]));
        } else if (!isOne(factor)) {
            kept.push_back(std::move(factor));
        }
    }

    void takeAll(std::vector<Formula> factors) {
        for (Formula& factor : factors) {
            take(std::move(factor));
        }
    }
};

Formula sumOf(std::vector<Formula> terms) {
    Formula sum{Sum};
    for (Formula& term : terms) {
        if (term.kind == Sum) {
            std::ranges::move(term.operands, std::back_inserter(sum.operands));
        } else {
            sum.operands.push_back(std::move(term));
        }
    }
    return sum;
}

Formula tidied(Formula formula) {
    std::vector<Formula>& operands = formula.operands;
    switch (formula.kind) {
    case Negation:
        return negated(std::move(operands[0]));
    case Sum:
        return sumOf(std::move(operands));
    case Product:
        return quotientOf(std::move(operands), {});
    case Quotient:
        return quotientOf({std::move(operands[0])}, {std::move(operands[1])});
    case Power:
        return isOne(operands[0]) || isOne(operands[1]) ? std::move(operands[0]) : formula;
    case Call: {
        const bool keepsOne = formula.text == "sqrt" || formula.text == "abs";
        return keepsOne && operands.size() == 1 && isOne(operands[0]) ? operands[0] : formula;
    }
    default:
        return formula;
    }
}

}  // namespace

std::string stemOf(const Formula& formula) {
    return formula.text.substr(0, formula.text.find_first_of("'["));
}

Formula quotientOf(std::vector<Formula> above, std::vector<Formula> below) {
    Factors numerator;
    Factors denominator;
    numerator.takeAll(std::move(above));
    denominator.takeAll(std::move(below));
    while (!numerator.reciprocals.empty() || !denominator.reciprocals.empty()) {
        denominator.takeAll(std::exchange(numerator.reciprocals, {}));
        numerator.takeAll(std::exchange(denominator.reciprocals, {}));
    }
    const bool negative = numerator.negative != denominator.negative;
    Formula result = joinedFormula(Product, std::move(numerator.kept));
    if (!denominator.kept.empty()) {
        result = makeFormula(Quotient, "", std::move(result),
                             joinedFormula(Product, std::move(denominator.kept)));
    }
    return negative ? negated(std::move(result)) : result;
}

Formula substituted(const Formula& formula, const Replacements& replacements) {
    if (formula.kind == Name) {
        const auto replacement = replacements.find(stemOf(formula));
        return replacement == replacements.end() ? formula : replacement->second;
    }
    Formula result{formula.kind, formula.text};
    for (const Formula& operand : formula.operands) {
        result.operands.push_back(substituted(operand, replacements));
    }
    return tidied(std::move(result));
}

}  // namespace meander::scaling
