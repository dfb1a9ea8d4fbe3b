#include "integrate/nonnegative.h"

#include <fmt/core.h>

#include <algorithm>

#include "expression/dynamics.h"
#include "meander/outcome.h"

namespace meander {

std::vector<std::size_t> nonnegativeVariables(const Model& model, const Conditions& conditions) {
    const std::vector<bool>& chosen = conditions.nonnegative;
    if (!chosen.empty() && chosen.size() != model.variables.size()) {
        throw InputError(
            fmt::format("The number of values in nonnegative is {}, but the model needs {}.",
                        chosen.size(), model.variables.size()));
    }
    std::vector<std::size_t> variables;
    bool stops = false;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (!model.variables[i].auxiliary) {  // A later term goes with its sequence.
            stops = chosen.empty() ? model.variables[i].nonnegative : chosen[i];
        }
        if (stops) {
            variables.push_back(i);
        }
    }
    return variables;
}

std::vector<NodeId> ratesThatStopAtZero(const Model& model, Graph& graph,
                                        std::span<const std::size_t> variables, bool holdBelow) {
    std::vector<NodeId> rates = model.dynamics->rates;
    const NodeId zero = graph.constant(0);
    const auto notBelowZero = [&](NodeId id) { return graph.make(Op::Max, id, zero); };
    if (model.discrete) {
        for (const std::size_t i : variables) {
            rates[i] = notBelowZero(rates[i]);
        }
        return rates;
    }
    std::vector<NodeId> made(graph.size());
    for (const NodeId id : graph.reachableFrom(rates)) {
        const Node node = graph[id];
        const auto [a, b, c] = node.operands;
        if (node.op == Op::Variable && std::ranges::binary_search(variables, node.index)) {
            made[id] = notBelowZero(id);
        } else {
            made[id] = arity(node.op) == 0 ? id : graph.make(node.op, made[a], made[b], made[c]);
        }
    }
    std::ranges::transform(rates, rates.begin(), [&](NodeId id) { return made[id]; });
    for (const std::size_t i : variables) {
        const NodeId atZero =
            graph.make(holdBelow ? Op::LessOrEqual : Op::Equal, graph.variable(i), zero);
        // The rate's sign is then a switch only while the variable is at zero.
        const NodeId push = graph.make(Op::Select, atZero, rates[i], graph.constant(-1));
        rates[i] = graph.make(Op::Select, atZero, notBelowZero(push), rates[i]);
    }
    return rates;
}

}  // namespace meander
