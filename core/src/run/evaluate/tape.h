#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/expression/graph.h"
#include "numerics/lazy.h"

namespace meander {

namespace machine {
class KernelCache;
}

struct SeriesRules;

using Register = std::uint32_t;

struct Instruction {
    Op op = Op::Constant;
    Register target = 0;
    std::array<Register, 3> operands{};  ///< Those past arity(op) are register 0.
};

/// Expressions as straight-line code in which each register is written once. It is plain data,
/// tied to no type of number. Register 0 is time, and the variables follow it.
struct Tape {
    /// A register that holds a constant, a parameter or a start value.
    struct Input {
        Register target = 0;
        Node leaf;

        [[nodiscard]] double valueIn(std::span<const double> parameters,
                                     std::span<const double> start) const {
            return leaf.op == Op::Constant
                       ? leaf.value
                       : (leaf.op == Op::Parameter ? parameters : start)[leaf.index];
        }
    };

    static constexpr Register timeRegister = 0;
    static constexpr Register firstVariableRegister = 1;

    std::size_t variableCount = 0;
    std::size_t registerCount = 0;
    std::vector<Input> inputs;
    std::vector<Instruction> prologue;  ///< Depends on the inputs alone, so it runs once.
    std::vector<Instruction> body;
    std::vector<Register> results;  ///< One for each root.
    /// Its machine code, which copies share. Without this it is only ever interpreted.
    std::shared_ptr<machine::KernelCache> kernels;
    /// Kept for seriesRulesOf().
    std::shared_ptr<Lazy<std::shared_ptr<const SeriesRules>>> series;

    /// The rough cost of one evaluation, in instructions.
    [[nodiscard]] std::size_t work() const { return 4 + variableCount + body.size(); }
};

[[nodiscard]] Tape compileTape(const Graph& graph, std::span<const NodeId> roots,
                               std::size_t variableCount);

}  // namespace meander
