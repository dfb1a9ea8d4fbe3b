#include "run/events/piecewise_system.h"

#include <algorithm>
#include <utility>

#include "model/expression/dynamics.h"
#include "model/transforms/transform.h"
#include "run/methods/nonnegative.h"

namespace meander {

PiecewiseSystem::PiecewiseSystem(const Model& model, std::vector<std::size_t> stoppingAtZero)
    : nonnegative(std::move(stoppingAtZero)),
      graph(model.dynamics->graph),
      rates(ratesThatStopAtZero(model, graph, nonnegative, true)),
      switches(graph, switchingNodes(graph, rates), rates.size()),
      frozen(freezeSwitches(graph, rates, switches, model.parameters.size())),
      pulseTerms(graph, frozen.rates, frozen.switchValues),
      slidings(switches.kinds.size()) {
    const auto withRates = [&](const std::vector<NodeId>& changed, std::size_t furtherParameters) {
        return System(transformed(model, [&](Model& derived, Dynamics& dynamics) {
            keepRatesAlone(derived, dynamics);
            derived.parameters.resize(model.parameters.size() + furtherParameters);
            dynamics.graph = graph;
            dynamics.rates = changed;
        }));
    };
    if (!frozen.switches.empty()) {
        smooth = withRates(frozen.rates, frozen.switches.size());
    }
    if (!nonnegative.empty()) {
        clipped = withRates(ratesThatStopAtZero(model, graph, nonnegative, false), 0);
    }
}

std::size_t PiecewiseSystem::variableBehind(const FrozenSwitch& which) const {
    const NodeId origin = switches.origins[which.index];
    std::size_t variable = 0;
    for (const NodeId id : graph.reachableFrom({&origin, 1})) {
        if (graph[id].op == Op::Variable) {
            variable = graph[id].index;
            if (std::ranges::binary_search(graph.reachableFrom({&rates[variable], 1}), origin)) {
                break;
            }
        }
    }
    return variable;
}

std::shared_ptr<const PiecewiseSystem> piecewiseSystem(const CompiledSystem& system,
                                                       const Conditions& conditions) {
    const std::vector<std::size_t> nonnegative = nonnegativeVariables(system.model, conditions);
    const auto make = [&] {
        return std::make_shared<const PiecewiseSystem>(system.model, nonnegative);
    };
    return nonnegative == nonnegativeVariables(system.model, {}) ? system.piecewise.get(make)
                                                                 : make();
}

}  // namespace meander
