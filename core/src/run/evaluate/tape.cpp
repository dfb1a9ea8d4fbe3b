#include "run/evaluate/tape.h"

#include <bit>
#include <utility>

#include "numerics/mapped.h"
#include "run/evaluate/machine/kernel.h"

namespace meander {
namespace {

/// Up to here, multiplying is quicker than pow and within a few units in the last place of it.
constexpr double greatestMultipliedPower = 8;

class TapeCompiler {
public:
    TapeCompiler(const Graph& graph, std::size_t variableCount)
        : graph_(&graph), registers_(graph.size()) {
        tape_.variableCount = variableCount;
        tape_.registerCount = Tape::firstVariableRegister + variableCount;
    }

    Tape compile(std::span<const NodeId> roots) && {
        for (const NodeId id : graph_->reachableFrom(roots)) {
            registers_[id] = translate((*graph_)[id]);
        }
        tape_.results = mapped(roots, [&](NodeId root) { return registers_[root]; });
        tape_.kernels = machine::KernelCache::makeIfAllowed();
        tape_.series = std::make_shared<Lazy<std::shared_ptr<const SeriesRules>>>();
        return std::move(tape_);
    }

private:
    using Code = std::vector<Instruction>;

    Register allocate() { return static_cast<Register>(tape_.registerCount++); }

    Register load(const Node& leaf) {
        tape_.inputs.push_back({allocate(), leaf});
        return tape_.inputs.back().target;
    }

    Register emit(Code& code, Op op, std::array<Register, 3> operands) {
        code.push_back({op, allocate(), operands});
        return code.back().target;
    }

    /// By repeated squaring.
    Register raise(Code& code, Register base, int exponent) {
        const auto bits = static_cast<unsigned>(std::abs(exponent));
        Register power = base;
        for (unsigned bit = std::bit_floor(bits) / 2; bit != 0; bit /= 2) {
            power = emit(code, Op::Multiply, {power, power});
            if ((bits & bit) != 0) {
                power = emit(code, Op::Multiply, {power, base});
            }
        }
        if (exponent > 0) {
            return power;
        }
        return emit(code, Op::Divide, {load({.value = 1}), power});
    }

    Register translate(const Node& node) {
        if (node.op == Op::Time) {
            return Tape::timeRegister;
        }
        if (node.op == Op::Variable) {
            return Tape::firstVariableRegister + node.index;
        }
        if (arity(node.op) == 0) {
            return load(node);
        }
        std::array<Register, 3> operands{};
        for (std::size_t i = 0; std::cmp_less(i, arity(node.op)); ++i) {
            operands[i] = registers_[node.operands[i]];
        }
        Code& code = node.dependence.changesInRun() ? tape_.body : tape_.prologue;
        const double exponent = graph_->wholeExponentOf(node).value_or(0);
        if (exponent != 0 && std::abs(exponent) <= greatestMultipliedPower) {
            return raise(code, operands[0], static_cast<int>(exponent));
        }
        return emit(code, node.op, operands);
    }

    const Graph* graph_;
    std::vector<Register> registers_;
    Tape tape_;
};

}  // namespace

Tape compileTape(const Graph& graph, std::span<const NodeId> roots, std::size_t variableCount) {
    return TapeCompiler(graph, variableCount).compile(roots);
}

}  // namespace meander
