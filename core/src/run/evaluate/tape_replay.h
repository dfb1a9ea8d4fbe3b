#pragma once

#include <span>
#include <vector>

#include "run/evaluate/tape.h"

namespace meander {

/// The graph's node for each variable, in order.
[[nodiscard]] std::vector<NodeId> variableNodes(Graph& graph, std::size_t count);

/// Adds a tape's formulas to a graph, with the given nodes in place of the variables, and returns
/// its results. The tape's k-th input becomes parameter k, so Evaluator::inputs() gives the
/// parameters of any tape that is compiled from them.
[[nodiscard]] std::vector<NodeId> replayTape(const Tape& tape, Graph& graph,
                                             std::span<const NodeId> variables);

/// The same, but it returns the node of every register.
[[nodiscard]] std::vector<NodeId> replayRegisters(const Tape& tape, Graph& graph,
                                                  std::span<const NodeId> variables);

}  // namespace meander
