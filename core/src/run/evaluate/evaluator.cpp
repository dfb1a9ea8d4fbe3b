#include "run/evaluate/evaluator.h"

#include "numerics/mapped.h"
#include "run/evaluate/limits.h"
#include "run/evaluate/machine/program.h"

namespace meander {
namespace {

[[gnu::noinline]] double applyRare(const Instruction& instruction, const double* registers) {
    const auto [a, b, c] = instruction.operands;
    return apply(instruction.op, registers[a], registers[b], registers[c]);
}

/// Arithmetic is most of any model, and a few branches reach it sooner than a jump table does.
inline void execute(std::span<const Instruction> code, double* registers) {
    for (const Instruction& instruction : code) {
        const double a = registers[instruction.operands[0]];
        const double b = registers[instruction.operands[1]];
        double& target = registers[instruction.target];
        if (instruction.op == Op::Multiply) {
            target = a * b;
        } else if (instruction.op == Op::Subtract) {
            target = a - b;
        } else if (instruction.op == Op::Add) {
            target = a + b;
        } else if (instruction.op == Op::Divide) {
            target = a / b;
        } else {
            target = applyRare(instruction, registers);
        }
    }
}

struct RoundedSum {
    double value;
    double remainder;  ///< What rounding took from the value.
};

/// The two-sum of Knuth (1969).
RoundedSum add(double a, double b) {
    const double value = a + b;
    const double fromB = value - a;
    return {value, (a - (value - fromB)) + (b - fromB)};
}

/// The arrays are the state, the results and the time.
void recordResults(const Tape& tape, machine::Program& program) {
    std::vector<machine::Value> results(tape.results.size());
    const std::vector<machine::Value> state = program.load({1, 0}, tape.variableCount);
    program.evaluate(tape, program.load({3, 0}), state.data(), results.data());
    program.store({2, 0}, results);
}

}  // namespace

Evaluator::Evaluator(const Tape& tape, std::span<const double> parameters,
                     std::span<const double> start)
    : tape_(&tape), registers_(tape.registerCount) {
    for (const Tape::Input& input : tape.inputs) {
        registers_[input.target] = input.valueIn(parameters, start);
    }
    executeWithLimits(tape, tape.prologue, registers_);
}

void Evaluator::takeLimits(double time, const double* state, double* results) {
    moveTo(time, state);
    executeWithLimits(*tape_, tape_->body, registers_);
    for (const Register source : tape_->results) {
        *results++ = registers_[source];
    }
}

bool Evaluator::useMachineCode() {
    kernel_ = machine::KernelCache::find(*tape_, {}, tape_->work(), recordResults);
    return kernel_ != nullptr;
}

void Evaluator::operator()(double time, const double* state, double* results) {
    if (kernel_ != nullptr) {
        kernel_(settings(), state, results, &time, nullptr, 1);
        return;
    }
    moveTo(time, state);
    execute(tape_->body, registers_.data());
    for (const Register source : tape_->results) {
        *results++ = registers_[source];
    }
}

void Evaluator::sumExactly(double time, const double* state, double* results) {
    moveTo(time, state);
    remainders_.resize(registers_.size());
    for (const Instruction& instruction : tape_->body) {
        if (instruction.op != Op::Add && instruction.op != Op::Subtract) {
            execute({&instruction, 1}, registers_.data());
            continue;
        }
        const auto [a, b, c] = instruction.operands;
        const double sign = instruction.op == Op::Add ? 1 : -1;
        RoundedSum sum = add(registers_[a], sign * registers_[b]);
        const double rest = sum.remainder + remainders_[a] + sign * remainders_[b];
        sum = std::isfinite(rest) ? add(sum.value, rest) : RoundedSum{sum.value, 0};
        registers_[instruction.target] = sum.value;
        remainders_[instruction.target] = sum.remainder;
    }
    for (const Register source : tape_->results) {
        *results++ = registers_[source];
    }
}

void Evaluator::moveTo(double time, const double* state) {
    registers_[Tape::timeRegister] = time;
    for (std::size_t i = 0; i < tape_->variableCount; ++i) {
        setVariable(i, state[i]);
    }
}

std::vector<double> Evaluator::inputs() const {
    return mapped(tape_->inputs,
                  [&](const Tape::Input& input) { return registers_[input.target]; });
}

void Evaluator::run() {
    execute(tape_->body, registers_.data());
}

void Evaluator::runAt(double time, const double* state) {
    moveTo(time, state);
    run();
}

}  // namespace meander
