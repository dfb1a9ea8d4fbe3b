#pragma once

#include <asmjit/x86.h>

#include "run/evaluate/machine/kernel.h"

namespace meander::machine {

namespace x86 = asmjit::x86;

/// Takes SSE2's instructions for one number, and writes them for a Shape. There a register stands
/// for a vector register in each copy, and a place in memory for as many vectors in a row.
class X86Emitter {
public:
    X86Emitter(x86::Assembler& assembler, Shape shape) : assembler_(&assembler), shape_(shape) {}

    [[nodiscard]] Shape shape() const { return shape_; }
    [[nodiscard]] std::uint32_t registerCount() const {
        return (shape_.lanes == 8 ? 32 : 16) / shape_.copies;
    }

    void move(const asmjit::Operand& target, const asmjit::Operand& source);
    /// The target must not be the second operand, unless it is the first too.
    void combine(asmjit::InstId instruction, const x86::Xmm& target, const asmjit::Operand& first,
                 const asmjit::Operand& second);
    /// Sets every bit of the target where the relation holds, and clears it elsewhere.
    void compare(x86::CmpImm relation, const x86::Xmm& target, const asmjit::Operand& first,
                 const asmjit::Operand& second);

private:
    [[nodiscard]] asmjit::Operand inCopy(const asmjit::Operand& operand, std::uint32_t copy) const;
    /// A register with the first operand in it.
    asmjit::Operand prepare(const x86::Xmm& target, const asmjit::Operand& first);

    x86::Assembler* assembler_;
    Shape shape_;
};

}  // namespace meander::machine
