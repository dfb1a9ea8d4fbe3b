#include "run/evaluate/tape_replay.h"

#include <algorithm>

#include "numerics/mapped.h"

namespace meander {

std::vector<NodeId> variableNodes(Graph& graph, std::size_t count) {
    std::vector<NodeId> nodes(count);
    for (std::size_t i = 0; i < count; ++i) {
        nodes[i] = graph.variable(i);
    }
    return nodes;
}

std::vector<NodeId> replayRegisters(const Tape& tape, Graph& graph,
                                    std::span<const NodeId> variables) {
    std::vector<NodeId> nodes(tape.registerCount, graph.time());
    std::ranges::copy(variables, nodes.begin() + Tape::firstVariableRegister);
    for (std::size_t k = 0; k < tape.inputs.size(); ++k) {
        const auto& [target, leaf] = tape.inputs[k];
        nodes[target] = leaf.op == Op::Constant ? graph.constant(leaf.value) : graph.parameter(k);
    }
    for (const auto* code : {&tape.prologue, &tape.body}) {
        for (const auto& [op, target, operands] : *code) {
            nodes[target] =
                graph.make(op, nodes[operands[0]], arity(op) > 1 ? nodes[operands[1]] : 0,
                           arity(op) > 2 ? nodes[operands[2]] : 0);
        }
    }
    return nodes;
}

std::vector<NodeId> replayTape(const Tape& tape, Graph& graph, std::span<const NodeId> variables) {
    const std::vector<NodeId> nodes = replayRegisters(tape, graph, variables);
    return mapped(tape.results, [&](Register source) { return nodes[source]; });
}

}  // namespace meander
