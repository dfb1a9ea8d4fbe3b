#pragma once

#include <vector>

#include "model/expression/graph.h"

namespace meander {

/// Expressions, added to the graph, such that wherever `root` is zero for a reason that depends on
/// the variables, one of them is. Each is simpler than the root: a double root becomes a single
/// one, crossing branches part, and polynomial denominators are cleared. The converse can fail,
/// where the rest of the root is infinite or undefined.
[[nodiscard]] std::vector<NodeId> vanishingFactors(Graph& graph, NodeId root);

}  // namespace meander
