#include "panels/tipping_points.h"

#include <algorithm>
#include <numeric>
#include <optional>

namespace meander::ui {
namespace {

/// Where the rate at the start changes sign between two values of the parameter, if it does.
std::optional<double> restingValue(const DiagramRequest& request, double one, double other) {
    Conditions conditions = request.problem.conditions;
    const std::size_t parameter = *request.problem.model().parameterIndex(request.first.name);
    const auto risesAt = [&](double value) {
        conditions.parameters[parameter] = value;
        return request.problem.system.rates(conditions, conditions.span.low, conditions.start)[0] >
               0;
    };
    const bool risesAtOne = risesAt(one);
    if (risesAt(other) == risesAtOne) {
        return std::nullopt;
    }
    for (int halving = 0; halving < 50; ++halving) {
        const double middle = std::midpoint(one, other);
        (risesAt(middle) == risesAtOne ? one : other) = middle;
    }
    return one;
}

/// A start that is written as a formula of the parameter is no level line on the diagram.
bool startFollowsParameter(const DiagramRequest& request) {
    const Model& model = request.problem.model();
    const auto startAt = [&](double value) {
        return model.conditions({{request.first.name, value}}).start;
    };
    return startAt(request.first.range.low) != startAt(request.first.range.high);
}

}  // namespace

std::vector<double> tippingValues(const BifurcationFigure& source) {
    const DiagramRequest& request = source.answer->request;
    const Model& model = request.problem.model();
    if (request.second || model.variables.size() != 1 || model.discrete || model.hasEvents ||
        startFollowsParameter(request)) {
        return {};
    }
    const double start = request.problem.conditions.start[0];
    std::vector<double> values;
    for (const EquilibriumBranch& branch : source.diagram->branches) {
        const std::vector<double>& states = branch.variables[0];
        for (std::size_t i = 0; i + 1 < states.size(); ++i) {
            if (branch.stabilities[i] != Stability::Unstable ||
                (states[i] < start) == (states[i + 1] < start)) {
                continue;
            }
            if (const auto value = restingValue(request, branch.values[i], branch.values[i + 1])) {
                values.push_back(*value);
            }
        }
    }
    return values;
}

}  // namespace meander::ui
