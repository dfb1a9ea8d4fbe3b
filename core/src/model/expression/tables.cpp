#include "model/expression/tables.h"

#include <algorithm>
#include <numeric>

#include "numerics/mapped.h"

namespace meander {
namespace {

NodeId heldValues(Graph& graph, NodeId x, std::span<const TablePoint> points) {
    NodeId value = points.back().y;
    for (std::size_t k = points.size() - 1; k > 0; --k) {
        value =
            graph.make(Op::Select, graph.make(Op::Less, x, points[k].x), points[k - 1].y, value);
    }
    return value;
}

/// A sum of hat functions. It has kinks but no jumps, so sensitivities hold across it, and it is
/// exact at the points. Points that a slider has put out of order make it undefined.
NodeId straightLines(Graph& graph, NodeId x, std::span<const TablePoint> points) {
    const NodeId zero = graph.constant(0);
    NodeId value = zero;
    NodeId before = graph.constant(1);  // How far x has got along the line that ends here.
    for (std::size_t k = 0; k < points.size(); ++k) {
        NodeId after = zero;
        if (k + 1 < points.size()) {
            NodeId width = graph.make(Op::Subtract, points[k + 1].x, points[k].x);
            width = graph.make(Op::Add, width,
                               graph.make(Op::Multiply, zero, graph.make(Op::Log, width)));
            const NodeId covered = graph.make(Op::Subtract, graph.make(Op::Min, x, points[k + 1].x),
                                              graph.make(Op::Min, x, points[k].x));
            after = graph.make(Op::Divide, covered, width);
        }
        const NodeId hat = graph.make(Op::Subtract, before, after);
        value = graph.make(Op::Add, value, graph.make(Op::Multiply, points[k].y, hat));
        before = after;
    }
    return value;
}

/// All the corners are one switch: the floor of a position that rises by 1 from each to the next.
/// While that is frozen, the lookups of its value run once.
NodeId lookedUp(Graph& graph, NodeId x, std::span<const double> xs, std::span<const double> ys,
                bool stepwise) {
    // With a further piece at each end, the position shows that x is nearing the table.
    const double extent = xs.back() - xs.front();
    std::vector<double> knots{xs.front() - extent};
    knots.insert(knots.end(), xs.begin(), xs.end());
    knots.push_back(xs.back() + extent);

    const std::size_t cells = knots.size() + 1;
    std::vector<double> numbers(cells);
    std::iota(numbers.begin(), numbers.end(), 0.0);
    std::vector<double> bases = numbers;
    bases.front() += 0.5;
    bases.back() += 0.5;
    std::vector<double> lows(cells);
    std::vector<double> paces(cells);
    std::vector<double> heights(cells, ys.front());
    std::vector<double> slopes(cells);
    for (std::size_t cell = 1; cell < cells; ++cell) {
        lows[cell] = knots[cell - 1];
        paces[cell] = cell + 1 < cells ? 1 / (knots[cell] - knots[cell - 1]) : 0;
        heights[cell] = ys[std::clamp<std::size_t>(cell, 2, ys.size() + 1) - 2];
        slopes[cell - 1] = (heights[cell] - heights[cell - 1]) * paces[cell - 1];
    }
    const auto line = [&](NodeId key, const std::vector<double>& keys, std::vector<double> starts,
                          std::vector<double> rises) {
        const NodeId run = graph.make(Op::Subtract, x, graph.lookup(key, keys, lows));
        const NodeId rise =
            graph.make(Op::Multiply, run, graph.lookup(key, keys, std::move(rises)));
        return graph.make(Op::Add, graph.lookup(key, keys, std::move(starts)), rise);
    };
    const NodeId cell = graph.make(Op::Floor, line(x, knots, std::move(bases), std::move(paces)));
    numbers.erase(numbers.begin());
    return stepwise ? graph.lookup(cell, numbers, std::move(heights))
                    : line(cell, numbers, std::move(heights), std::move(slopes));
}

}  // namespace

NodeId tabulated(Graph& graph, NodeId x, std::span<const TablePoint> points, bool stepwise) {
    const auto isPlain = [&](TablePoint point) {
        return graph[point.x].op == Op::Constant && graph[point.y].op == Op::Constant;
    };
    if (points.size() > mostPointsWrittenOut && std::ranges::all_of(points, isPlain)) {
        return lookedUp(graph, x, mapped(points, [&](TablePoint at) { return graph[at.x].value; }),
                        mapped(points, [&](TablePoint at) { return graph[at.y].value; }), stepwise);
    }
    return (stepwise ? heldValues : straightLines)(graph, x, points);
}

NodeId tabulated(Graph& graph, NodeId x, std::span<const double> xs, std::span<const double> ys,
                 bool stepwise) {
    // A point that changes nothing would only be a needless switch.
    std::vector<std::size_t> kept{0};
    for (std::size_t k = 1; k < xs.size(); ++k) {
        if (ys[k] != ys[k - 1] || (!stepwise && k + 1 < xs.size() && ys[k] != ys[k + 1])) {
            kept.push_back(k);
        }
    }
    if (kept.size() > mostPointsWrittenOut) {
        return lookedUp(graph, x, mapped(kept, [&](std::size_t k) { return xs[k]; }),
                        mapped(kept, [&](std::size_t k) { return ys[k]; }), stepwise);
    }
    const auto pointAt = [&](std::size_t k) {
        return TablePoint{graph.constant(xs[k]), graph.constant(ys[k])};
    };
    return tabulated(graph, x, mapped(kept, pointAt), stepwise);
}

NodeId unsuppliedInput(Graph& graph, std::size_t input) {
    return graph.make(Op::Lookup, graph.time(), graph.constant(-1 - static_cast<double>(input)));
}

std::optional<std::size_t> inputOf(const Graph& graph, NodeId id) {
    const double handle = graph[id].op == Op::Lookup ? graph[graph[id].operands[1]].value : 0;
    return handle < 0 ? std::optional(static_cast<std::size_t>(-1 - handle)) : std::nullopt;
}

}  // namespace meander
