#pragma once

#include <limits>
#include <map>
#include <optional>

#include "run/evaluate/machine/program.h"
#include "run/evaluate/machine/x86_emitter.h"

namespace meander::machine {

/// They are among those that a called function must preserve.
constexpr std::array<x86::Gp, arrayCount> arrayRegisters{x86::rbx, x86::rbp, x86::r12, x86::r13,
                                                         x86::r14};

/// That of the widest vector, in bytes.
constexpr std::int32_t frameAlignment = 64;

/// Knows where each value of a program is. When registers run out, the value that is needed last
/// gives up its own (Belady, 1966). The last two are left for scratch.
class X86Registers {
public:
    /// The position in the schedule of a use that does not come.
    static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

    X86Registers(x86::Assembler& assembler, X86Emitter& emitter, const Program& program);

    /// A register if the value is in one, or else its place in memory.
    [[nodiscard]] asmjit::Operand operand(ValueId value);
    [[nodiscard]] std::optional<x86::Xmm> registerOf(ValueId value) const;
    void copy(const x86::Xmm& target, ValueId value);

    /// A register that holds nothing, from the given one up.
    [[nodiscard]] x86::Xmm vacate(std::uint32_t lowest = 0);
    /// Notes that a register now holds the value, and no longer what it did.
    void assign(const x86::Xmm& target, ValueId value);
    void noteStored(ValueId value, Address address);
    void setNextUse(ValueId value, std::size_t position);

    /// For a call: puts in memory each value that is used again, and leaves every register empty.
    void vacateAll();
    /// Brings a value to a register, and leaves those below it alone.
    void bringTo(const x86::Xmm& target, ValueId value);

    [[nodiscard]] static x86::Mem memoryAt(Address address);
    /// Aligned for packed instructions.
    [[nodiscard]] x86::Mem constant(double number);
    void writeConstants();
    /// Room for a value on the stack, for good.
    [[nodiscard]] x86::Mem newSlot();
    [[nodiscard]] std::int32_t stackBytes() const { return stackBytes_; }

private:
    struct Place {
        std::optional<std::uint32_t> holder;
        std::optional<x86::Mem> memory;
        bool onStack = false;
        std::size_t nextUse = 0;
    };

    [[nodiscard]] bool isInMemory(ValueId value) const;
    void save(ValueId value);
    void forget(std::uint32_t holder);

    x86::Assembler* assembler_;
    X86Emitter* emitter_;
    const Program* program_;
    std::vector<Place> places_;
    std::vector<std::optional<ValueId>> held_;
    std::vector<x86::Mem> freeSlots_;
    std::int32_t stackBytes_ = frameAlignment;  ///< The caller's stack pointer comes first.
    asmjit::Label constantsLabel_;
    std::map<std::uint64_t, std::int32_t> constantOffsets_;
    std::vector<double> constants_;
};

}  // namespace meander::machine
