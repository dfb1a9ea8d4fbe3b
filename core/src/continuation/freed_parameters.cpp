#include "continuation/freed_parameters.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/plane_function.h"
#include "evaluate/derived_systems.h"
#include "expression/dynamics.h"

namespace meander {

ParameterAxis::ParameterAxis(const Model& model, ParameterRange parameter)
    : given(std::move(parameter)) {
    const std::optional<std::size_t> found = model.parameterIndex(given.name);
    if (!found) {
        throw InputError(fmt::format("'{}' is no parameter of the model.", given.name));
    }
    index = *found;
    requireUsableRange(given.range, given.name);
    if (given.logarithmic && given.range.low <= 0) {
        throw InputError(fmt::format("A logarithmic range of {} must lie above zero.", given.name));
    }
}

double ParameterAxis::valueAt(double share) const {
    const auto [low, high] = given.range;
    return given.logarithmic && share != 1 ? low * std::pow(high / low, share)
                                           : std::lerp(low, high, share);
}

double ParameterAxis::shareOf(double value) const {
    const auto [low, high] = given.range;
    return given.logarithmic ? std::log(value / low) / std::log(high / low)
                             : (value - low) / (high - low);
}

double ParameterAxis::slopeAt(double share) const {
    return given.logarithmic ? valueAt(share) * std::log(given.range.high / given.range.low)
                             : given.range.width();
}

System withFreedParameters(const System& system, std::span<const std::size_t> parameters) {
    const Model& source = system.model();
    const Dynamics& before = *source.dynamics;
    Model model{.timeName = source.timeName,
                .timeUnit = source.timeUnit,
                .variables = source.variables,
                .parameters = source.parameters,
                .span = source.span,
                .dt = source.dt,
                .discrete = source.discrete,
                .timeDependent = source.timeDependent};
    Graph graph;
    std::vector<NodeId> copies(before.graph.size());
    const auto copyOf = [&](const Node& node) {
        switch (node.op) {
        case Op::Constant:
            return graph.constant(node.value);
        case Op::Time:
            return graph.time();
        case Op::Variable:
            return graph.variable(node.index);
        case Op::StartValue:
            return graph.startValue(node.index);
        case Op::Parameter:
            if (const auto freed = std::ranges::find(parameters, node.index);
                freed != parameters.end()) {
                return graph.variable(source.variables.size() + (freed - parameters.begin()));
            }
            return graph.parameter(node.index);
        default:
            return graph.make(node.op, copies[node.operands[0]], copies[node.operands[1]],
                              copies[node.operands[2]]);
        }
    };
    for (const NodeId id : before.graph.reachableFrom(before.rates)) {
        copies[id] = copyOf(before.graph[id]);
    }
    std::vector<NodeId> rates(before.rates.size() + parameters.size(), graph.constant(0));
    std::ranges::transform(before.rates, rates.begin(), [&](NodeId rate) { return copies[rate]; });
    for (const std::size_t parameter : parameters) {
        model.variables.emplace_back().name = source.parameters[parameter].name;
    }
    return systemOf(std::move(model), std::move(graph), std::move(rates));
}

Conditions withFreedParameters(Conditions conditions, std::span<const std::size_t> parameters) {
    for (const std::size_t parameter : parameters) {
        conditions.start.push_back(conditions.parameters.at(parameter));
    }
    conditions.nonnegative.clear();
    return conditions;
}

}  // namespace meander
