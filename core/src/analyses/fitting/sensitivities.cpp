#include "analyses/fitting/sensitivities.h"

#include <algorithm>

#include "model/expression/derivative.h"
#include "model/transforms/transform.h"
#include "run/methods/nonnegative.h"

namespace meander::fitting {
namespace {

/// A jump at a fixed time does no harm.
bool hasMovingJump(const Graph& graph, std::span<const NodeId> rates) {
    return std::ranges::any_of(graph.reachableFrom(rates), [&](NodeId id) {
        const Dependence on = graph[id].dependence;
        return jumpsAtLevel(graph[id].op) && (on.variables || (on.time && on.settings));
    });
}

/// The roots, followed by their total derivatives by each free value in turn.
std::vector<NodeId> withDerivatives(Graph& graph, const std::vector<NodeId>& roots,
                                    const Unknowns& unknowns) {
    std::vector<NodeId> all = roots;
    all.resize(roots.size() * (1 + unknowns.size()), graph.constant(0));
    const auto add = [&](std::size_t round, std::size_t row, NodeId slope, NodeId change) {
        NodeId& sum = all[round * roots.size() + row];
        sum = graph.make(Op::Add, sum, graph.make(Op::Multiply, slope, change));
    };
    const auto changeOf = [&](const Node& leaf, std::size_t round) -> std::optional<NodeId> {
        if (leaf.op == Op::Parameter) {
            const Unknown& unknown = unknowns[round - 1];
            return unknown.isParameter && unknown.index == leaf.index
                       ? std::optional(graph.constant(1))
                       : std::nullopt;
        }
        const std::size_t index = round * unknowns.given().start.size() + leaf.index;
        return leaf.op == Op::Variable ? graph.variable(index) : graph.startValue(index);
    };
    for (const NodeId id : graph.reachableFrom(roots)) {
        const Node leaf = graph[id];
        if (leaf.op != Op::Parameter && leaf.op != Op::Variable && leaf.op != Op::StartValue) {
            continue;
        }
        const auto derivatives = differentiate(graph, roots, id);
        for (std::size_t round = 1; round <= unknowns.size(); ++round) {
            const std::optional<NodeId> change = changeOf(leaf, round);
            for (std::size_t row = 0; change && row < roots.size(); ++row) {
                if (const std::optional<NodeId> slope = derivatives[row]) {
                    add(round, row, *slope, *change);
                }
            }
        }
    }
    return all;
}

std::vector<NodeId> startFormulas(Graph& graph, std::vector<NodeId> formulas,
                                  const Unknowns& unknowns) {
    const std::size_t count = formulas.size();
    for (std::size_t i = 0; i < count; ++i) {
        formulas[i] = unknowns.follows(i) ? formulas[i] : graph.constant(0);
    }
    formulas = withDerivatives(graph, formulas, unknowns);
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
        if (!unknowns[i].isParameter) {
            formulas[(i + 1) * count + unknowns[i].index] = graph.constant(1);
        }
    }
    return formulas;
}

}  // namespace

std::optional<Probe> sensitivityProbe(const Model& model, const Unknowns& unknowns,
                                      const Graph& extended, const std::vector<NodeId>& formulas) {
    const Dynamics& source = *model.dynamics;
    if (model.hasEvents || !nonnegativeVariables(model, unknowns.given()).empty() ||
        (!model.discrete && hasMovingJump(source.graph, source.rates))) {
        return {};
    }
    std::vector<NodeId> observed;
    const System system(transformed(model, [&](Model& derived, Dynamics& dynamics) {
        keepRatesAlone(derived, dynamics);
        Graph& graph = dynamics.graph = extended;
        dynamics.rates = withDerivatives(graph, source.rates, unknowns);
        dynamics.startValues = startFormulas(graph, source.startValues, unknowns);
        observed = withDerivatives(graph, formulas, unknowns);
    }));
    return Probe(system, system.model().dynamics->graph, observed);
}

Conditions withSensitivities(Conditions conditions, const Probe& probe) {
    const Dynamics& dynamics = *probe.model().dynamics;
    std::vector<double>& start = conditions.start;
    const std::size_t count = start.size();
    const auto formulas = std::span(dynamics.startValues).subspan(count);
    start.resize(dynamics.rates.size());
    // Start values may use each other, and each pass settles one more link of such a chain.
    for (std::size_t pass = 0; pass < count; ++pass) {
        const std::vector<double> values = dynamics.graph.evaluate(
            formulas, {conditions.timeOfStart(), start, conditions.parameters, start});
        const auto sensitivities = std::span(start).subspan(count);
        if (std::ranges::equal(values, sensitivities)) {
            break;
        }
        std::ranges::copy(values, sensitivities.begin());
    }
    conditions.nonnegative.clear();
    return conditions;
}

}  // namespace meander::fitting
