#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/expression/graph.h"

namespace meander {

/// The roots' derivatives with respect to a leaf, added to the graph. One that is zero by its
/// structure is unset. A jump counts as flat, and a kink takes the slope of the branch in force.
[[nodiscard]] std::vector<std::optional<NodeId>> differentiate(Graph& graph,
                                                               std::span<const NodeId> roots,
                                                               NodeId leaf);

struct PartialDerivative {
    std::size_t row = 0;     ///< Which root.
    std::size_t column = 0;  ///< Which variable.
    NodeId node = 0;
};

/// The derivatives of the roots by the variables, row by row, without the structural zeros.
[[nodiscard]] std::vector<PartialDerivative> partialDerivatives(Graph& graph,
                                                                std::span<const NodeId> roots);

}  // namespace meander
