#pragma once

#include <vector>

#include "meander/model.h"
#include "model/expression/graph.h"

namespace meander {

/// The variables that stop at zero in a run, in rising order. Throws InputError if the conditions
/// list the wrong number of variables.
[[nodiscard]] std::vector<std::size_t> nonnegativeVariables(const Model& model,
                                                            const Conditions& conditions);

/// The model's rates, changed so that these variables are never seen below zero and do not fall
/// from it. With `holdBelow` they do not fall from below it either; without, a fixed step carries
/// on past zero, to be clipped. `graph` starts as a copy of the model's.
[[nodiscard]] std::vector<NodeId> ratesThatStopAtZero(const Model& model, Graph& graph,
                                                      std::span<const std::size_t> variables,
                                                      bool holdBelow);

inline void clipAtZero(std::span<double> state, std::span<const std::size_t> variables) {
    for (const std::size_t i : variables) {
        state[i] = state[i] > 0 ? state[i] : 0;
    }
}

}  // namespace meander
