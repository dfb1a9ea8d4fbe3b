#include "model/transforms/transform.h"

#include <algorithm>

#include "model/expression/derivative.h"
#include "numerics/mapped.h"

namespace meander {

Model transformed(const Model& source, const std::function<void(Model&, Dynamics&)>& change) {
    Model model = source;
    auto dynamics = std::make_shared<Dynamics>(*source.dynamics);
    change(model, *dynamics);
    const std::size_t count = dynamics->rates.size();
    for (std::size_t i = model.variables.size(); i < count; ++i) {
        model.variables.push_back(model.variables[i % source.variables.size()]);
    }
    dynamics->startValues.resize(count, dynamics->graph.constant(0));
    dynamics->exactSolutions.resize(count);
    model.dynamics = std::move(dynamics);
    return model;
}

void keepRatesAlone(Model& model, Dynamics& dynamics) {
    model.events.clear();
    dynamics.events.clear();
    model.quantities.clear();
    dynamics.quantities.clear();
    dynamics.exactSolutions.clear();
    model.observed.clear();
    dynamics.observed.clear();
    model.hasEvents = model.hasExactSolution = model.logarithmicTime = false;
    for (Variable& variable : model.variables) {
        variable.nonnegative = false;
    }
}

std::vector<NodeId> substituted(Graph& graph, std::span<const NodeId> roots,
                                const std::function<std::optional<NodeId>(NodeId)>& replace) {
    std::vector<NodeId> made(graph.size());
    for (const NodeId id : graph.reachableFrom(roots)) {
        const Node node = graph[id];
        const auto [a, b, c] = node.operands;
        const std::optional<NodeId> other = replace(id);
        made[id] = other                 ? *other
                   : arity(node.op) == 0 ? id
                                         : graph.make(node.op, made[a], made[b], made[c]);
    }
    return mapped(roots, [&](NodeId id) { return made[id]; });
}

void substituteEverywhere(Dynamics& dynamics,
                          const std::function<std::optional<NodeId>(NodeId)>& replace) {
    const std::vector<NodeId*> formulas = dynamics.formulas();
    const std::vector<NodeId> made = substituted(
        dynamics.graph, mapped(formulas, [](const NodeId* id) { return *id; }), replace);
    for (std::size_t i = 0; i < made.size(); ++i) {
        *formulas[i] = made[i];
    }
}

Model withTimeMirrored(const Model& source) {
    return transformed(source, [](Model& model, Dynamics& dynamics) {
        Graph& graph = dynamics.graph;
        for (EventRule& rule : dynamics.events) {
            rule.irreversible = !model.backwards && !rule.stops;
            if (rule.irreversible) {
                rule.condition = graph.make(Op::Not, rule.condition);
            }
        }
        const NodeId past = graph.make(Op::Negate, graph.time());
        substituteEverywhere(dynamics, [&](NodeId id) {
            return graph[id].op == Op::Time ? std::optional(past) : std::nullopt;
        });
        for (NodeId& rate : dynamics.rates) {
            rate = graph.make(Op::Negate, rate);
        }
        dynamics.mirrored = true;
        model.logarithmicTime = false;
    });
}

Model withTangents(const Model& source, std::size_t tangents) {
    return transformed(source, [&](Model& model, Dynamics& dynamics) {
        keepRatesAlone(model, dynamics);
        Graph& graph = dynamics.graph;
        std::vector<NodeId>& rates = dynamics.rates;
        const std::size_t count = rates.size();
        const std::vector<PartialDerivative> entries = partialDerivatives(graph, rates);
        rates.resize(count * (1 + tangents), graph.constant(0));
        for (std::size_t first = count; first < rates.size(); first += count) {
            for (const PartialDerivative& entry : entries) {
                const NodeId term =
                    graph.make(Op::Multiply, entry.node, graph.variable(first + entry.column));
                rates[first + entry.row] = graph.make(Op::Add, rates[first + entry.row], term);
            }
        }
    });
}

Model withFreedParameters(const Model& source, std::span<const std::size_t> parameters) {
    return transformed(source, [&](Model& model, Dynamics& dynamics) {
        keepRatesAlone(model, dynamics);
        Graph& graph = dynamics.graph;
        dynamics.rates =
            substituted(graph, dynamics.rates, [&](NodeId id) -> std::optional<NodeId> {
                const auto freed = std::ranges::find(parameters, graph[id].index);
                if (graph[id].op != Op::Parameter || freed == parameters.end()) {
                    return {};
                }
                return graph.variable(source.variables.size() + (freed - parameters.begin()));
            });
        for (const std::size_t parameter : parameters) {
            model.variables.emplace_back().name = source.parameters[parameter].name;
            dynamics.rates.push_back(graph.constant(0));
        }
    });
}

Conditions withFreedParameters(Conditions conditions, std::span<const std::size_t> parameters) {
    for (const std::size_t parameter : parameters) {
        conditions.start.push_back(conditions.parameters.at(parameter));
    }
    conditions.nonnegative.clear();
    return conditions;
}

}  // namespace meander
