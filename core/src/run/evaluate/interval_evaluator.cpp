#include "run/evaluate/interval_evaluator.h"

namespace meander {

IntervalEvaluator::IntervalEvaluator(const Tape& tape, std::span<const double> parameters,
                                     std::span<const double> start)
    : tape_(&tape), registers_(tape.registerCount) {
    for (const Tape::Input& input : tape.inputs) {
        registers_[input.target] = enclosureOf(input.valueIn(parameters, start));
    }
    execute(tape.prologue);
}

void IntervalEvaluator::run(Interval time, std::span<const Interval> state) {
#if defined(__x86_64__) && !defined(__AVX__) && defined(__GNUC__)
    // Other code may leave the upper halves of the vector registers in use. Each call from here
    // into libm's fma then costs a change of mode, which makes the whole search six times slower.
    if (__builtin_cpu_supports("avx")) {
        asm volatile("vzeroupper");
    }
#endif
    registers_[Tape::timeRegister] = {time};
    for (std::size_t i = 0; i < tape_->variableCount; ++i) {
        registers_[Tape::firstVariableRegister + i] = {state[i]};
    }
    execute(tape_->body);
}

void IntervalEvaluator::execute(std::span<const Instruction> code) {
    for (const Instruction& instruction : code) {
        const auto [a, b, c] = instruction.operands;
        // A product takes its factors as independent, and so would let a square be negative.
        registers_[instruction.target] =
            instruction.op == Op::Multiply && a == b
                ? enclose(Op::Power, registers_[a], {2})
                : enclose(instruction.op, registers_[a], registers_[b], registers_[c]);
    }
}

}  // namespace meander
