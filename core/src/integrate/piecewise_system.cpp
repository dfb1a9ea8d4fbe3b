#include "integrate/piecewise_system.h"

#include <algorithm>
#include <utility>

#include "evaluate/compiled_system.h"
#include "evaluate/derived_systems.h"
#include "expression/dynamics.h"
#include "integrate/nonnegative.h"

namespace meander {

PiecewiseSystem::PiecewiseSystem(const Model& model, std::vector<std::size_t> stoppingAtZero)
    : nonnegative(std::move(stoppingAtZero)),
      graph(model.dynamics->graph),
      rates(ratesThatStopAtZero(model, graph, nonnegative, true)),
      switches(graph, switchingNodes(graph, rates), rates.size()),
      frozen(freezeSwitches(graph, rates, switches, model.parameters.size())),
      pulseTerms(graph, frozen.rates, frozen.switchValues) {
    if (!frozen.switches.empty()) {
        smooth = withRates(model, graph, frozen.rates, frozen.switches.size());
    }
    if (!nonnegative.empty()) {
        std::vector<NodeId> clippedRates = ratesThatStopAtZero(model, graph, nonnegative, false);
        Model stopping = withRates(model, graph, std::move(clippedRates)).model();
        stopping.discrete = model.discrete;
        clipped.emplace(std::move(stopping));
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
