#include "integrate/switches.h"

namespace meander {

Switches::Switches(Graph& graph, std::span<const NodeId> formulas, std::size_t variableCount) {
    std::vector<NodeId> roots;
    for (const NodeId id : graph.reachableFrom(formulas)) {
        const Node node = graph[id];
        const NodeId a = node.operands[0];
        const NodeId b = node.operands[1];
        const auto add = [&](Kind kind, NodeId value, NodeId size) {
            kinds.push_back(kind);
            origins.push_back(id);
            roots.insert(roots.end(), {value, size});
        };
        if (!node.dependence.changesInRun()) {
            continue;
        }
        switch (node.op) {
        case Op::Min:
        case Op::Max:
        case Op::Less:
        case Op::LessOrEqual:
            add(Kind::Sign, graph.make(Op::Subtract, a, b), b);
            break;
        case Op::Equal:
        case Op::NotEqual:
            add(Kind::Equality, graph.make(Op::Subtract, a, b), b);
            break;
        case Op::Abs:
        case Op::Sign:
        case Op::Step:
            add(Kind::Sign, a, a);
            break;
        case Op::Floor:
            add(Kind::Cell, a, a);
            break;
        case Op::Ceil:
            add(Kind::Cell, graph.make(Op::Negate, a), a);
            break;
        case Op::Mod:
            add(Kind::Cell, graph.make(Op::Divide, a, b), graph.make(Op::Divide, a, b));
            break;
        case Op::Sin:
        case Op::Cos:
        case Op::Tan:
            add(Kind::Phase, a, a);
            break;
        default:
            break;
        }
    }
    tape = compileTape(graph, roots, variableCount);
}

}  // namespace meander
