#ifdef MEANDER_X86_64
#include <bit>
#include <cstring>
#include <utility>

#include "run/evaluate/machine/kernel.h"
#include "run/evaluate/machine/x86_registers.h"

namespace meander::machine {
namespace {

using x86::CmpImm;
namespace Inst = x86::Inst;
using Kind = Statement::Kind;

constexpr x86::Gp passesLeft = x86::r15;
/// With more values than this, a pass is long enough to hide the wait for memory.
constexpr std::size_t mostCarried = 8;
/// In statements.
constexpr std::size_t soon = 16;
constexpr auto allButSign = std::bit_cast<double>(~std::uint64_t{0} >> 1U);

template <std::size_t... Ops>
constexpr auto functionsOf(std::index_sequence<Ops...> /*ops*/) {
    return std::array{+[](double a, double b) { return apply(static_cast<Op>(Ops), a, b); }...};
}
/// For each operation that has at most two operands.
constexpr auto functions =
    functionsOf(std::make_index_sequence<static_cast<std::size_t>(Op::Select)>());

/// Writes a program as a System V function. For single numbers it uses SSE2 alone, which every
/// x86-64 has.
class KernelWriter {
public:
    KernelWriter(asmjit::CodeHolder& code, const Program& program, Shape shape)
        : a_(&code),
          out_(a_, shape),
          program_(&program),
          registers_(a_, out_, program),
          exit_(a_.newLabel()),
          scratch_(x86::xmm(out_.registerCount() - 2)),
          mask_(x86::xmm(out_.registerCount() - 1)),
          arguments_{registers_.newSlot(), registers_.newSlot()} {
        if (program.carries().size() <= mostCarried) {
            carries_ = program.carries();
        }
    }

    void write() {
        const std::vector<Statement> statements = program_->schedule();
        enter();
        const std::size_t frameSizeEnd = a_.offset();
        a_.and_(x86::rsp, -frameAlignment);
        a_.mov(x86::qword_ptr(x86::rsp), x86::rax);
        for (std::uint32_t i = 0; i < carries_.size(); ++i) {
            registers_.copy(x86::xmm(i), carries_[i].load);
            registers_.assign(x86::xmm(i), carries_[i].load);
        }
        const std::vector<NextUses> uses = findNextUses(statements);
        const asmjit::Label top = a_.newLabel();
        a_.bind(top);
        for (std::size_t i = 0; i < statements.size(); ++i) {
            write(statements[i], uses[i]);
        }
        repeat(top);
        const std::int32_t frameSize = registers_.stackBytes();
        leave();
        registers_.writeConstants();
        std::memcpy(a_.bufferData() + frameSizeEnd - sizeof frameSize, &frameSize,
                    sizeof frameSize);
    }

private:
    struct NextUses {
        std::array<std::size_t, 3> operands;
        std::size_t value;
        std::size_t position;  ///< Of the statement itself.
    };

    std::vector<NextUses> findNextUses(const std::vector<Statement>& statements) {
        std::vector<std::size_t> next(program_->definitions().size(), X86Registers::never);
        for (const Program::Carry& carry : carries_) {
            next[carry.next] = statements.size();
        }
        std::vector<NextUses> uses(statements.size());
        for (std::size_t i = statements.size(); i-- > 0;) {
            const auto [a, b, c] = statements[i].operands;
            uses[i] = {{next[a], next[b], next[c]}, next[statements[i].value], i};
            for (std::size_t k = 0; k < statements[i].operandCount(); ++k) {
                next[statements[i].operands[k]] = i;
            }
        }
        for (const Program::Carry& carry : carries_) {
            registers_.setNextUse(carry.load, next[carry.load]);
        }
        return uses;
    }

    /// Ends with a size of frame that is yet to be filled in.
    void enter() {
        constexpr std::array arguments{x86::rdi, x86::rsi, x86::rdx, x86::rcx, x86::r8};
        a_.endbr64();
        for (std::size_t array = 0; array < arrayCount; ++array) {
            a_.push(arrayRegisters[array]);
            a_.mov(arrayRegisters[array], arguments[array]);
        }
        a_.push(passesLeft);
        a_.mov(passesLeft, x86::r9);
        a_.mov(x86::rax, x86::rsp);
        a_.sub(x86::rsp, std::numeric_limits<std::int32_t>::max());
    }

    void repeat(const asmjit::Label& top) {
        for (std::uint32_t i = 0; i < carries_.size(); ++i) {
            registers_.bringTo(x86::xmm(i), carries_[i].next);
        }
        for (std::size_t array = 0; array < arrayCount; ++array) {
            if (program_->stride(array) != 0) {
                a_.add(arrayRegisters[array], program_->stride(array) * sizeof(double));
            }
        }
        a_.sub(passesLeft, 1);
        a_.jnz(top);
    }

    void leave() {
        a_.bind(exit_);
        if (out_.shape().isVector()) {
            a_.vzeroupper();
        }
        a_.mov(x86::rax, passesLeft);
        a_.mov(x86::rsp, x86::qword_ptr(x86::rsp));
        a_.pop(passesLeft);
        for (std::size_t array = arrayCount; array-- > 0;) {
            a_.pop(arrayRegisters[array]);
        }
        a_.ret();
    }

    void write(const Statement& statement, const NextUses& uses) {
        const ValueId first = statement.operands[0];
        if (statement.computes()) {
            const x86::Xmm target = compute(statement, uses);
            noteUses(statement, uses);
            registers_.assign(target, statement.value);
            registers_.setNextUse(statement.value, uses.value);
            return;
        }
        if (statement.kind == Kind::Store) {
            const x86::Xmm source = registers_.registerOf(first).value_or(scratch_);
            registers_.copy(source, first);
            out_.move(X86Registers::memoryAt(statement.address), source);
            registers_.noteStored(first, statement.address);
        } else {
            registers_.copy(scratch_, first);
            a_.andpd(scratch_, registers_.constant(allButSign));
            a_.movsd(mask_, registers_.constant(statement.number));
            a_.ucomisd(mask_, scratch_);
            a_.jb(exit_);  // Taken for NaN too.
        }
        noteUses(statement, uses);
    }

    void noteUses(const Statement& statement, const NextUses& uses) {
        for (std::size_t k = 0; k < statement.operandCount(); ++k) {
            registers_.setNextUse(statement.operands[k], uses.operands[k]);
        }
    }

    x86::Xmm compute(const Statement& statement, const NextUses& uses) {
        if (!out_.shape().isVector()) {
            keepOperandsAtHand(statement, uses);
        }
        auto [a, b, c] = statement.operands;
        bool spent = uses.operands[0] == X86Registers::never && registers_.registerOf(a);
        if (statement.kind == Kind::Fuse) {
            return fuse(statement, spent);
        }
        if ((statement.op == Op::Add || statement.op == Op::Multiply) && !spent &&
            registers_.registerOf(b) &&
            (uses.operands[1] == X86Registers::never || out_.shape().isVector())) {
            std::swap(a, b);
            spent = uses.operands[1] == X86Registers::never;
        }
        // clang-format off
        switch (statement.op) {
        case Op::Add:         return combine(Inst::kIdAddsd, a, b, spent);
        case Op::Subtract:    return combine(Inst::kIdSubsd, a, b, spent);
        case Op::Multiply:    return combine(Inst::kIdMulsd, a, b, spent);
        case Op::Divide:      return combine(Inst::kIdDivsd, a, b, spent);
        case Op::Sqrt:        return combine(Inst::kIdSqrtsd, a, a, spent);
        case Op::Negate:      return changeBits(Inst::kIdXorpd, a, -0.0, spent);
        case Op::Abs:         return changeBits(Inst::kIdAndpd, a, allButSign, spent);
        case Op::Min:         return passNan(combine(Inst::kIdMinsd, a, b, false), a, a);
        case Op::Max:         return passNan(combine(Inst::kIdMaxsd, a, b, false), a, a);
        case Op::Less:        return compare(CmpImm::kLT, a, b);
        case Op::LessOrEqual: return compare(CmpImm::kLE, a, b);
        case Op::Equal:       return compare(CmpImm::kEQ, a, b);
        case Op::NotEqual:    return compare(CmpImm::kNEQ, a, b);
        case Op::Select:      return select(a, b, c);
        default:              return call(statement, uses);
        }
        // clang-format on
    }

    /// Loads those that are soon used again. That shortens the code, and a large model's speed is
    /// that of fetching it.
    void keepOperandsAtHand(const Statement& statement, const NextUses& uses) {
        for (std::size_t k = 0; k < statement.operandCount(); ++k) {
            const ValueId value = statement.operands[k];
            if (uses.operands[k] < uses.position + soon && !registers_.registerOf(value)) {
                registers_.assign(overwritable(value), value);
            }
        }
    }

    /// A free register, into which the value is copied.
    x86::Xmm overwritable(ValueId value) {
        const x86::Xmm target = registers_.vacate();
        registers_.copy(target, value);
        return target;
    }

    /// For a result: its operand's own register, if nothing else needs that.
    x86::Xmm targetAfter(ValueId operand, bool spent) {
        const auto own = registers_.registerOf(operand);
        return own && spent ? *own : registers_.vacate();
    }

    x86::Xmm combine(asmjit::InstId instruction, ValueId a, ValueId b, bool spent) {
        const x86::Xmm target = targetAfter(a, spent);
        out_.combine(instruction, target, registers_.operand(a), registers_.operand(b));
        return target;
    }

    x86::Xmm changeBits(asmjit::InstId instruction, ValueId a, double bits, bool spent) {
        const x86::Xmm target = targetAfter(a, spent);
        out_.combine(instruction, target, registers_.operand(a), registers_.constant(bits));
        return target;
    }

    x86::Xmm fuse(const Statement& statement, bool spent) {
        auto [sum, a, b] = statement.operands;
        const x86::Xmm target = targetAfter(sum, spent);
        registers_.copy(target, sum);
        if (!registers_.registerOf(a)) {
            std::swap(a, b);
        }
        const x86::Xmm factor = registers_.registerOf(a).value_or(scratch_);
        registers_.copy(factor, a);
        out_.combine(statement.op == Op::Add ? Inst::kIdVfmadd231sd : Inst::kIdVfnmadd231sd, target,
                     factor, registers_.operand(b));
        return target;
    }

    /// A mask of all ones is a NaN.
    x86::Xmm passNan(const x86::Xmm& target, ValueId a, ValueId b) {
        out_.compare(CmpImm::kUNORD, mask_, registers_.operand(a), registers_.operand(b));
        out_.combine(Inst::kIdOrpd, target, target, mask_);
        return target;
    }

    x86::Xmm compare(CmpImm relation, ValueId a, ValueId b) {
        const x86::Xmm target = registers_.vacate();
        out_.compare(relation, target, registers_.operand(a), registers_.operand(b));
        out_.combine(Inst::kIdAndpd, target, target, registers_.constant(1));
        return passNan(target, a, b);
    }

    x86::Xmm select(ValueId condition, ValueId ifTrue, ValueId ifFalse) {
        const x86::Xmm target = overwritable(ifTrue);
        registers_.copy(scratch_, ifFalse);
        out_.compare(CmpImm::kNEQ, mask_, registers_.operand(condition), registers_.constant(0));
        out_.combine(Inst::kIdAndpd, target, target, mask_);
        out_.combine(Inst::kIdAndnpd, mask_, mask_, scratch_);
        out_.combine(Inst::kIdOrpd, target, target, mask_);
        return passNan(target, condition, condition);
    }

    x86::Xmm call(const Statement& statement, const NextUses& uses) {
        const bool binary = arity(statement.op) == 2;
        registers_.copy(scratch_, statement.operands[0]);
        if (binary) {
            registers_.copy(mask_, statement.operands[1]);
        }
        noteUses(statement, uses);
        registers_.vacateAll();
        if (out_.shape().isVector()) {
            callForVectors(statement.op, binary);
            return x86::xmm0;
        }
        out_.move(x86::xmm0, scratch_);
        if (binary) {
            out_.move(x86::xmm1, mask_);
        }
        a_.mov(x86::rax, asmjit::Imm(functions[static_cast<std::size_t>(statement.op)]));
        a_.call(x86::rax);
        return x86::xmm0;
    }

    void callForVectors(Op op, bool binary) {
        out_.move(arguments_[0], scratch_);
        if (binary) {
            out_.move(arguments_[1], mask_);
        }
        a_.vzeroupper();
        a_.mov(x86::edi, static_cast<int>(op));
        a_.lea(x86::rsi, arguments_[0]);
        a_.lea(x86::rdx, arguments_[binary ? 1 : 0]);
        a_.mov(x86::rcx, x86::rsi);
        a_.mov(x86::r8d, out_.shape().width());
        a_.mov(x86::rax, asmjit::Imm(out_.shape().function));
        a_.call(x86::rax);
        out_.move(x86::xmm0, arguments_[0]);
    }

    x86::Assembler a_;
    X86Emitter out_;
    const Program* program_;
    X86Registers registers_;
    asmjit::Label exit_;
    x86::Xmm scratch_;
    x86::Xmm mask_;
    std::array<x86::Mem, 2> arguments_;
    std::vector<Program::Carry> carries_;
};

struct FailureNote final : asmjit::ErrorHandler {
    void handleError(asmjit::Error /*error*/, const char* /*message*/,
                     asmjit::BaseEmitter* /*origin*/) override {
        failed = true;
    }

    bool failed = false;
};

/// The memory is never writable and executable at once.
Code install(const asmjit::CodeBuffer& buffer) {
    namespace memory = asmjit::VirtMem;
    const std::size_t size = buffer.size();
    void* start = nullptr;
    if (memory::alloc(&start, size, memory::MemoryFlags::kAccessRW) != asmjit::kErrorOk) {
        return nullptr;
    }
    const Code code(start, [size](void* pages) { memory::release(pages, size); });
    std::memcpy(start, buffer.data(), size);
    const asmjit::Error error = memory::protect(start, size, memory::MemoryFlags::kAccessRX);
    return error == asmjit::kErrorOk ? code : nullptr;
}

}  // namespace

Code assemble(const Program& program, Shape shape) {
    FailureNote note;
    asmjit::CodeHolder code;
    if (code.init(asmjit::Environment::host()) != asmjit::kErrorOk) {
        return nullptr;
    }
    code.setErrorHandler(&note);
    KernelWriter(code, program, shape).write();
    return note.failed ? nullptr : install(code.textSection()->buffer());
}

}  // namespace meander::machine
#endif
