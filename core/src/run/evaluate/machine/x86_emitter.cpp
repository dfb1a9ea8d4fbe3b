#ifdef MEANDER_X86_64
#include "run/evaluate/machine/x86_emitter.h"

namespace meander::machine {
namespace {

asmjit::InstId vectorFormOf(asmjit::InstId scalar) {
    using namespace x86::Inst;
    // clang-format off
    switch (scalar) {
    case kIdAddsd:  return kIdVaddpd;
    case kIdSubsd:  return kIdVsubpd;
    case kIdMulsd:  return kIdVmulpd;
    case kIdDivsd:  return kIdVdivpd;
    case kIdMinsd:  return kIdVminpd;
    case kIdMaxsd:  return kIdVmaxpd;
    case kIdAndpd:  return kIdVandpd;
    case kIdAndnpd: return kIdVandnpd;
    case kIdOrpd:   return kIdVorpd;
    case kIdXorpd:  return kIdVxorpd;
    case kIdVfmadd231sd:  return kIdVfmadd231pd;
    case kIdVfnmadd231sd: return kIdVfnmadd231pd;
    default:        return kIdNone;
    }
    // clang-format on
}

}  // namespace

asmjit::Operand X86Emitter::inCopy(const asmjit::Operand& operand, std::uint32_t copy) const {
    if (operand.isReg()) {
        const std::uint32_t id = operand.id() * shape_.copies + copy;
        return shape_.lanes == 8 ? asmjit::Operand(x86::zmm(id)) : asmjit::Operand(x86::ymm(id));
    }
    const auto bytes = static_cast<std::uint32_t>(shape_.lanes * sizeof(double));
    x86::Mem memory = operand.as<x86::Mem>();
    memory.setSize(bytes);
    // Only constants have a label, and the copies share them.
    return memory.hasBaseLabel() ? memory : memory.cloneAdjusted(std::int64_t{copy} * bytes);
}

void X86Emitter::move(const asmjit::Operand& target, const asmjit::Operand& source) {
    if (target == source) {
        return;
    }
    if (!shape_.isVector()) {
        const bool inRegisters = target.isReg() && source.isReg();
        assembler_->emit(inRegisters ? x86::Inst::kIdMovaps : x86::Inst::kIdMovsd, target, source);
        return;
    }
    for (std::uint32_t copy = 0; copy < shape_.copies; ++copy) {
        assembler_->emit(x86::Inst::kIdVmovupd, inCopy(target, copy), inCopy(source, copy));
    }
}

asmjit::Operand X86Emitter::prepare(const x86::Xmm& target, const asmjit::Operand& first) {
    if (shape_.isVector() && first.isReg()) {
        return first;
    }
    move(target, first);
    return target;
}

void X86Emitter::combine(asmjit::InstId instruction, const x86::Xmm& target,
                         const asmjit::Operand& first, const asmjit::Operand& second) {
    const asmjit::Operand left = prepare(target, first);
    if (!shape_.isVector()) {
        assembler_->emit(instruction, target, second);
        return;
    }
    for (std::uint32_t copy = 0; copy < shape_.copies; ++copy) {
        if (instruction == x86::Inst::kIdSqrtsd) {
            assembler_->emit(x86::Inst::kIdVsqrtpd, inCopy(target, copy), inCopy(left, copy));
        } else {
            assembler_->emit(vectorFormOf(instruction), inCopy(target, copy), inCopy(left, copy),
                             inCopy(second, copy));
        }
    }
}

void X86Emitter::compare(x86::CmpImm relation, const x86::Xmm& target, const asmjit::Operand& first,
                         const asmjit::Operand& second) {
    const asmjit::Operand left = prepare(target, first);
    if (!shape_.isVector()) {
        assembler_->emit(x86::Inst::kIdCmpsd, target, second, asmjit::Imm(relation));
        return;
    }
    for (std::uint32_t copy = 0; copy < shape_.copies; ++copy) {
        // AVX-512 compares only into its mask registers.
        const asmjit::Operand bits =
            shape_.lanes == 8 ? asmjit::Operand(x86::k1) : inCopy(target, copy);
        assembler_->emit(x86::Inst::kIdVcmppd, bits, inCopy(left, copy), inCopy(second, copy),
                         asmjit::Imm(relation));
        if (shape_.lanes == 8) {
            assembler_->emit(x86::Inst::kIdVpmovm2q, inCopy(target, copy), bits);
        }
    }
}

}  // namespace meander::machine
#endif
