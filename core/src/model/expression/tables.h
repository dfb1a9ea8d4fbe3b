#pragma once

#include <span>

#include "model/expression/graph.h"

namespace meander {

struct TablePoint {
    NodeId x = 0;
    NodeId y = 0;
};

/// A table of plain numbers with more points than this is looked up, and not written out.
constexpr std::size_t mostPointsWrittenOut = 24;

/// Straight lines between the points, or each value held until the next, and the end values beyond
/// the ends. There is at least one point, and they rise in x. Each is a switch.
[[nodiscard]] NodeId tabulated(Graph& graph, NodeId x, std::span<const TablePoint> points,
                               bool stepwise);
[[nodiscard]] NodeId tabulated(Graph& graph, NodeId x, std::span<const double> xs,
                               std::span<const double> ys, bool stepwise);

/// What stands for an input until it is supplied. Its value is NaN.
[[nodiscard]] NodeId unsuppliedInput(Graph& graph, std::size_t input);
/// Which input the node stands for, at the time that is its first operand.
[[nodiscard]] std::optional<std::size_t> inputOf(const Graph& graph, NodeId id);

}  // namespace meander
