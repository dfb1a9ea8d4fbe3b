#include "analyses/fitting/channels.h"

#include <fmt/format.h>

#include "model/expression/derivative.h"
#include "model/expression/dynamics.h"

namespace meander::fitting {
namespace {

const ObservationRule& ruleOf(const Model& model, const ObservationModel& how) {
    return model.dynamics->observed[&how - model.observed.data()];
}

NodeId plainCurve(const Model& model, const std::string& name, Graph& graph) {
    if (const auto variable = model.variableIndex(name)) {
        return graph.variable(*variable);
    }
    if (const auto quantity = model.quantityIndex(name)) {
        return model.dynamics->quantities[*quantity];
    }
    throw InputError(fmt::format("'{}' is no variable or named quantity of the model.", name));
}

/// The changes, and then the largest parts of the arguments that use neither a change nor the row.
std::vector<NodeId> curvesOf(const Graph& graph, const ObservationRule& rule,
                             std::size_t parameters, std::vector<bool>& ofRow) {
    std::vector<NodeId> curves = rule.changes;
    const auto read = [&](NodeId id) {
        if (!ofRow[id] && graph[id].op != Op::Constant &&
            std::count(curves.begin() + std::ssize(rule.changes), curves.end(), id) == 0) {
            curves.push_back(id);
        }
    };
    for (const NodeId id : graph.reachableFrom(rule.arguments)) {
        const Node& node = graph[id];
        ofRow[id] = (node.op == Op::Parameter && node.index >= parameters) ||
                    std::ranges::any_of(node.usedOperands(),
                                        [&](NodeId operand) { return ofRow[operand]; });
        if (ofRow[id]) {
            std::ranges::for_each(node.usedOperands(), read);
        }
    }
    std::ranges::for_each(rule.arguments, read);
    return curves;
}

}  // namespace

Channel channelOf(const Model& model, const std::string& name, Graph& graph,
                  std::vector<NodeId>& curves) {
    Channel channel{name, model.observationModelOf(name), curves.size()};
    if (channel.how == nullptr) {
        curves.push_back(plainCurve(model, name, graph));
        return channel;
    }
    const ObservationRule& rule = ruleOf(model, *channel.how);
    const std::vector<std::size_t>& inputs = channel.how->inputs;
    std::vector<bool> ofRow(graph.size());
    const std::vector<NodeId> own = curvesOf(graph, rule, model.parameters.size(), ofRow);
    curves.insert(curves.end(), own.begin(), own.end());
    channel.curves = own.size();
    channel.changes = rule.changes.size();

    Graph small;
    std::vector<NodeId> made(graph.size());
    for (const NodeId id : graph.reachableFrom(rule.arguments)) {
        const Node& node = graph[id];
        const auto curve = std::find(own.begin() + std::ssize(rule.changes), own.end(), id);
        if (!ofRow[id]) {
            made[id] = curve != own.end() ? small.variable(curve - own.begin())
                                          : small.constant(node.value);
        } else if (node.op != Op::Parameter) {
            made[id] = small.make(node.op, made[node.operands[0]], made[node.operands[1]],
                                  made[node.operands[2]]);
        } else if (const std::size_t index = node.index - model.parameters.size();
                   index < model.inputs.size()) {
            made[id] =
                small.variable(own.size() + (std::ranges::find(inputs, index) - inputs.begin()));
        } else {
            made[id] = small.variable(index - model.inputs.size());
        }
    }
    const std::array arguments{made[rule.arguments[0]], made[rule.arguments[1]]};
    std::vector<NodeId> results(arguments.begin(), arguments.end());
    for (std::size_t k = 0; k < own.size(); ++k) {
        for (const std::optional<NodeId> slope :
             differentiate(small, arguments, small.variable(k))) {
            results.push_back(slope.value_or(small.constant(0)));
        }
    }
    channel.arguments = compileTape(small, results, own.size() + inputs.size());
    return channel;
}

std::vector<bool> scatterParameters(const Model& model, std::span<const Channel> channels) {
    const Dynamics& dynamics = *model.dynamics;
    std::vector<NodeId> spreads;
    std::vector<NodeId> rest = dynamics.rates;
    rest.insert(rest.end(), dynamics.startValues.begin(), dynamics.startValues.end());
    for (const EventRule& rule : dynamics.events) {
        rest.push_back(rule.condition);
        std::ranges::transform(rule.assignments, std::back_inserter(rest),
                               &EventRule::Assignment::value);
    }
    for (const Channel& channel : channels) {
        if (channel.how != nullptr) {
            const ObservationRule& rule = ruleOf(model, *channel.how);
            rest.push_back(rule.arguments[0]);
            rest.insert(rest.end(), rule.changes.begin(), rule.changes.end());
            (channel.how->distribution == Distribution::Binomial ? rest : spreads)
                .push_back(rule.arguments[1]);
        } else if (const auto quantity = model.quantityIndex(channel.name)) {
            rest.push_back(dynamics.quantities[*quantity]);
        }
    }
    std::vector<bool> scatter(model.parameters.size());
    for (const std::vector<NodeId>* roots : {&spreads, &rest}) {
        for (const NodeId id : dynamics.graph.reachableFrom(*roots)) {
            if (const Node& node = dynamics.graph[id];
                node.op == Op::Parameter && node.index < scatter.size()) {
                scatter[node.index] = roots == &spreads;
            }
        }
    }
    return scatter;
}

}  // namespace meander::fitting
