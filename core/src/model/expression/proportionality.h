#pragma once

#include <span>
#include <vector>

#include "model/expression/graph.h"

namespace meander {

/// For each variable, whether its rate has the variable itself as a factor, so that it can never
/// reach zero or leave it. That holds of x*y - 2x, x/(1 + x) and sin(x), and not of sqrt(x).
[[nodiscard]] std::vector<bool> findProportionalRates(const Graph& graph,
                                                      std::span<const NodeId> rates);

}  // namespace meander
