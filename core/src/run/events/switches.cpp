#include "run/events/switches.h"

#include <optional>

#include "model/expression/derivative.h"

namespace meander {
namespace {

using Kind = Switches::Kind;

std::optional<std::pair<Kind, NodeId>> switchOf(Graph& graph, Node node) {
    const NodeId a = node.operands[0];
    const NodeId b = node.operands[1];
    switch (node.op) {
    case Op::Min:
    case Op::Max:
    case Op::Less:
    case Op::LessOrEqual:
        return {{Kind::Sign, graph.make(Op::Subtract, a, b)}};
    case Op::Equal:
    case Op::NotEqual:
        return {{Kind::Equality, graph.make(Op::Subtract, a, b)}};
    case Op::Abs:
    case Op::Sign:
    case Op::Step:
    case Op::Exp:  // A thin Gaussian is where its exponent nears zero.
        return {{Kind::Sign, a}};
    case Op::Floor:
        return {{Kind::Cell, a}};
    case Op::Ceil:
        return {{Kind::Cell, graph.make(Op::Negate, a)}};
    case Op::Mod:
        return {{Kind::Cell, graph.make(Op::Divide, a, b)}};
    case Op::Sin:
    case Op::Cos:
    case Op::Tan:
        return {{Kind::Phase, a}};
    default:
        return {};
    }
}

}  // namespace

Switches::Switches(Graph& graph, std::span<const NodeId> formulas, std::size_t variableCount) {
    for (const NodeId id : graph.reachableFrom(formulas)) {
        const auto found =
            graph[id].dependence.changesInRun() ? switchOf(graph, graph[id]) : std::nullopt;
        if (found) {
            kinds.push_back(found->first);
            origins.push_back(id);
            values.push_back(found->second);
        }
    }
    std::vector<NodeId> roots;
    for (const NodeId value : values) {
        roots.insert(roots.end(), {value, graph.make(Op::Abs, value)});
    }
    for (const auto& [row, column, node] : partialDerivatives(graph, values)) {
        const NodeId share = graph.make(Op::Multiply, node, graph.variable(column));
        roots[2 * row + 1] = graph.make(Op::Add, roots[2 * row + 1], graph.make(Op::Abs, share));
    }
    tape = compileTape(graph, roots, variableCount);
}

}  // namespace meander
