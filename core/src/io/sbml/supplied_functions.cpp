#include "io/sbml/supplied_functions.h"

#include "io/sbml/formulas.h"

namespace meander::sbml {
namespace {

/// Rounded for a whole number, so that it can be compared with one.
Formula factorialOf(const Formula& n) {
    const Formula gamma = builtInCall("exp", {builtInCall("lgamma", {plus(n, numberFormula(1))})});
    return builtInCall("if", {related(n, "==", builtInCall("floor", {n})),
                              builtInCall("floor", {plus(gamma, numberFormula(0.5))}), gamma});
}

Formula towardsZero(const Formula& value) {
    return builtInCall("if", {related(value, "<", numberFormula(0)), builtInCall("ceil", {value}),
                              builtInCall("floor", {value})});
}

}  // namespace

Formula SuppliedFunctions::call(Supplied function, std::vector<Formula> operands) {
    if (!ids_.contains(function)) {
        ids_.emplace(function, define(function));
    }
    return {Formula::Kind::Call, ids_.at(function), std::move(operands)};
}

std::string SuppliedFunctions::define(Supplied function) {
    const Formula a = named("a");
    const Formula b = named("b");
    switch (function) {
    case Supplied::Factorial:
        return define("factorial", {a}, factorialOf(a));
    case Supplied::Quotient:
        return define("quotient", {a, b}, towardsZero(over(a, b)));
    case Supplied::Rem:
        return define("rem", {a, b}, minus(a, times(b, call(Supplied::Quotient, {a, b}))));
    case Supplied::Xor:
        break;
    }
    return define("xor", {a, b}, related(related(a, "or", b), "and", denied(related(a, "and", b))));
}

std::string SuppliedFunctions::define(const char* name, std::vector<Formula> arguments,
                                      Formula body) {
    std::string id = network_.freshId(name);
    network_.functions.push_back(
        {{{Formula::Kind::Call, id, std::move(arguments)}, std::move(body)}});
    return id;
}

}  // namespace meander::sbml
