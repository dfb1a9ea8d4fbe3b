#include "run/events/sliding.h"

#include <map>

#include "model/expression/derivative.h"
#include "model/transforms/transform.h"

namespace meander {
namespace {

/// 1 if two switches have the same value, -1 if opposite ones, and else 0.
double orientation(const Graph& graph, NodeId value, NodeId other) {
    const auto difference = [&](NodeId id) -> std::array<std::optional<NodeId>, 2> {
        const auto [a, b, c] = graph[id].operands;
        if (graph[id].op != Op::Subtract) {
            return {id, std::nullopt};
        }
        return {graph.isConstant(a, 0) ? std::nullopt : std::optional(a), b};
    };
    const auto [a, b] = difference(value);
    const auto [c, d] = difference(other);
    return a == c && b == d ? 1 : (a == d && b == c ? -1 : 0);
}

/// The rates with every operation that switches on this surface held to one side of it.
std::vector<NodeId> ratesOnSide(Graph& graph, const PiecewiseSystem& pieces, NodeId surface,
                                double side) {
    std::map<NodeId, NodeId> branches;
    for (const FrozenSwitch& which : pieces.frozen.switches) {
        const double sign = side * orientation(graph, surface, pieces.switches.values[which.index]);
        if (sign == 0 || pieces.switches.kinds[which.index] == Switches::Kind::Cell) {
            continue;
        }
        const NodeId origin = pieces.switches.origins[which.index];
        const auto [a, b, c] = graph[origin].operands;
        const NodeId setting = graph.constant(which.setting(sign));
        const bool chooses = which.op == Op::Min || which.op == Op::Max;
        branches[origin] = chooses               ? (which.setting(sign) != 0 ? a : b)
                           : which.op == Op::Abs ? graph.make(Op::Multiply, setting, a)
                                                 : setting;
    }
    return substituted(graph, pieces.rates, [&](NodeId id) {
        return branches.contains(id) ? std::optional(branches[id]) : std::nullopt;
    });
}

NodeId rateOf(Graph& graph, NodeId formula, std::span<const NodeId> rates) {
    NodeId sum = differentiate(graph, {&formula, 1}, graph.time())[0].value_or(graph.constant(0));
    for (const PartialDerivative& slope : partialDerivatives(graph, {&formula, 1})) {
        sum = graph.make(Op::Add, sum, graph.make(Op::Multiply, slope.node, rates[slope.column]));
    }
    return sum;
}

}  // namespace

SlidingSystem::SlidingSystem(const Model& model, const PiecewiseSystem& pieces, std::size_t which) {
    system.emplace(transformed(model, [&](Model& derived, Dynamics& dynamics) {
        keepRatesAlone(derived, dynamics);
        Graph& graph = dynamics.graph = pieces.graph;
        const NodeId surface = pieces.switches.values[which];
        const std::vector<NodeId> above = ratesOnSide(graph, pieces, surface, 1);
        const std::vector<NodeId> below = ratesOnSide(graph, pieces, surface, -1);
        const NodeId falling = rateOf(graph, surface, above);
        const NodeId rising = rateOf(graph, surface, below);
        const NodeId zero = graph.constant(0);
        for (std::size_t i = 0; i < above.size(); ++i) {
            const NodeId mixture =
                graph.make(Op::Divide,
                           graph.make(Op::Subtract, graph.make(Op::Multiply, rising, above[i]),
                                      graph.make(Op::Multiply, falling, below[i])),
                           graph.make(Op::Subtract, rising, falling));
            const NodeId unlessAbove =
                graph.make(Op::Select, graph.make(Op::Less, zero, rising), mixture, below[i]);
            dynamics.rates[i] = above[i] == below[i]
                                    ? above[i]
                                    : graph.make(Op::Select, graph.make(Op::Less, falling, zero),
                                                 unlessAbove, above[i]);
        }
        const std::array roots{surface, falling, rising};
        approach = compileTape(graph, roots, above.size());
        approachNodes = graph.reachableFrom(roots);
    }));
}

Slide::Slide(const SlidingSystem& sliding, Conditions given)
    : sliding_(&sliding),
      conditions_(std::move(given)),
      approach_(sliding.approach, conditions_.parameters, conditions_.start) {
    conditions_.nonnegative.clear();  // The sliding rates stop at zero by themselves.
}

bool Slide::holds(double time, std::span<const double> state) {
    approach_.runAt(std::nextafter(time, HUGE_VAL), state.data());
    return approach_.result(1) < 0 && approach_.result(2) > 0;
}

}  // namespace meander
