#include "model/language/presentation.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "model/language/term_notation.h"

namespace meander::language {

Naming naming(const std::string& name, std::string_view comment) {
    const auto open = comment.rfind('[');
    if (!comment.ends_with(']') || open == std::string_view::npos) {
        return {name, std::string(comment)};
    }
    const std::string_view label = comment.substr(0, open);
    return {name, std::string(label.substr(0, label.find_last_not_of(" \t") + 1)),
            std::string(comment.substr(open + 1, comment.size() - open - 2))};
}

Range sliderRange(double value) {
    if (value == 0) {
        return {-1, 1};
    }
    const double size = std::abs(value);
    const double decade = std::pow(10.0, std::floor(std::log10(size)));
    double end = size;  // Kept only where a rounder end would overflow or underflow.
    for (const double multiple : {20.0, 10.0, 5.0, 2.0}) {
        if (std::isfinite(multiple * decade) && multiple * decade >= 1.999 * size) {
            end = multiple * decade;
        }
    }
    return value > 0 ? Range{0, end} : Range{-end, 0};
}

std::vector<Equation> typesetEquations(const Scope& scope, Bodies bodies) {
    std::vector<Equation> rates;
    std::vector<Equation> others;
    for (StatementId id = 0; id < bodies.size(); ++id) {
        const Statement& statement = scope.statements()[id];
        const std::string name =
            statement.term ? Subscript{scope.timeName(), *statement.term}.on(statement.name)
                           : statement.name;
        if (statement.kind == Statement::Kind::Rate && statement.term) {
            rates.push_back({{Formula::Kind::Name, name}, std::move(bodies[id]->formula)});
        } else if (statement.kind == Statement::Kind::Rate) {
            const Derivative& derivative = statement.derivative;
            rates.push_back({{Formula::Kind::Derivative, derivative.primed(derivative.order - 1)},
                             std::move(bodies[id]->formula)});
        } else if (statement.kind == Statement::Kind::Function) {
            Formula call{Formula::Kind::Call, statement.name};
            for (const std::string& argument : statement.arguments) {
                call.operands.push_back({Formula::Kind::Name, argument});
            }
            others.push_back({std::move(call), std::move(bodies[id]->formula)});
        } else if (statement.kind == Statement::Kind::Value &&
                   scope.defines(statement.name, Symbol::Kind::Quantity)) {
            others.push_back({{Formula::Kind::Name, name}, std::move(bodies[id]->formula)});
        }
    }
    std::ranges::move(others, std::back_inserter(rates));
    return rates;
}

}  // namespace meander::language
