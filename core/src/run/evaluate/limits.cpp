#include "run/evaluate/limits.h"

#include "model/expression/derivative.h"
#include "numerics/mapped.h"
#include "numerics/tolerances.h"
#include "run/evaluate/tape_replay.h"

namespace meander {
namespace {

constexpr int highestOrderOfZero = 3;

std::optional<double> ratioOfSlopes(Graph& graph, std::array<NodeId, 2> parts,
                                    std::span<const NodeId> leaves, const GraphInputs& point,
                                    int order) {
    std::optional<double> limit;
    bool hasOwnSlope = false;  // The numerator changes in a way in which the denominator does not.
    std::vector<std::array<NodeId, 2>> flat;
    const auto agrees = [&](double ratio) {
        limit = limit.value_or(ratio);
        return std::abs(ratio - *limit) <= unseenShare * std::abs(ratio);
    };
    for (const NodeId leaf : leaves) {
        const auto slopes = differentiate(graph, parts, leaf);
        const std::array nodes{slopes[0].value_or(graph.constant(0)),
                               slopes[1].value_or(graph.constant(0))};
        const std::vector<double> values = graph.evaluate(nodes, point);
        if (values[1] != 0 && !agrees(values[0] / values[1])) {
            return {};
        }
        hasOwnSlope |= values[1] == 0 && values[0] != 0;
        if (slopes[1] && values[1] == 0) {
            flat.push_back(nodes);
        }
    }
    for (std::size_t k = 0, count = limit || order == highestOrderOfZero ? 0 : flat.size();
         k < count; ++k) {
        if (!agrees(ratioOfSlopes(graph, flat[k], leaves, point, order + 1).value_or(NAN))) {
            return {};
        }
    }
    return hasOwnSlope ? std::nullopt : limit;
}

std::optional<double> limitOf(const Tape& tape, const Instruction& division,
                              std::span<const double> registers) {
    Graph graph;
    const std::vector<NodeId> nodes =
        replayRegisters(tape, graph, variableNodes(graph, tape.variableCount));
    const std::array parts{nodes[division.operands[0]], nodes[division.operands[1]]};
    const std::vector<double> inputs =
        mapped(tape.inputs, [&](const Tape::Input& input) { return registers[input.target]; });
    const GraphInputs point{registers[Tape::timeRegister],
                            registers.subspan(Tape::firstVariableRegister), inputs};
    // The run itself comes to the point through time and the variables; a slider, through the rest.
    for (const bool inRun : {true, false}) {
        std::vector<NodeId> leaves = graph.reachableFrom(parts);
        std::erase_if(leaves, [&](NodeId id) {
            return arity(graph[id].op) > 0 || graph[id].op == Op::Constant ||
                   graph[id].dependence.changesInRun() != inRun;
        });
        const std::optional<double> limit =
            leaves.size() <= 30 ? ratioOfSlopes(graph, parts, leaves, point, 1) : std::nullopt;
        // Beside the point, 1 - exp(x) is rounded to zero while x is not.
        if (limit && std::abs(registers[division.operands[0]]) <= fewRoundings * std::abs(*limit)) {
            return limit;
        }
    }
    return {};
}

}  // namespace

void executeWithLimits(const Tape& tape, std::span<const Instruction> code,
                       std::span<double> registers) {
    for (const Instruction& instruction : code) {
        const auto [a, b, c] = instruction.operands;
        const double result = apply(instruction.op, registers[a], registers[b], registers[c]);
        const bool open = instruction.op == Op::Divide && registers[b] == 0 &&
                          std::abs(registers[a]) < unseenShare;
        registers[instruction.target] =
            open ? limitOf(tape, instruction, registers).value_or(result) : result;
    }
}

}  // namespace meander
