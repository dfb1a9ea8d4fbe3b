#include "run/methods/nonnegative.h"

#include <fmt/format.h>

#include <algorithm>

#include "meander/outcome.h"
#include "model/transforms/transform.h"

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
    rates = substituted(graph, rates, [&](NodeId id) {
        const bool stops =
            graph[id].op == Op::Variable && std::ranges::binary_search(variables, graph[id].index);
        return stops ? std::optional(notBelowZero(id)) : std::nullopt;
    });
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
