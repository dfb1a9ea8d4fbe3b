#include <algorithm>

#include "numerics/tolerances.h"
#include "run/evaluate/evaluator.h"

namespace meander {
namespace {

/// The error that an instruction's result takes over from its operands.
double inheritedError(const Instruction& instruction, std::span<const double> values,
                      std::span<const double> errors) {
    const auto [a, b, c] = instruction.operands;
    const double result = values[instruction.target];
    switch (instruction.op) {
    case Op::Add:
    case Op::Subtract:
        return errors[a] + errors[b];
    case Op::Multiply:
        return errors[a] * std::abs(values[b]) + errors[b] * std::abs(values[a]);
    case Op::Divide:
        return (errors[a] + errors[b] * std::abs(result)) / std::abs(values[b]);
    case Op::Select:
        return errors[values[a] != 0 ? b : c];
    case Op::Sign:
    case Op::Not:
    case Op::Equal:
    case Op::NotEqual:
    case Op::And:
    case Op::Or:
        return 0;  // These can change on both sides of a point.
    default:
        // A slope shows on both sides, and a jump on only one.
        const auto change = [&](double side) {
            return std::abs(
                apply(instruction.op,
                      values[instruction.operands[0]] + side * errors[instruction.operands[0]],
                      values[instruction.operands[1]]) -
                result);
        };
        return std::min(change(1), change(-1));
    }
}

}  // namespace

void Evaluator::estimateRounding(double time, const double* state, double* errors) {
    runAt(time, state);
    // Inputs and the prologue are the same at every point, so their errors are no noise.
    roundings_.resize(registers_.size());
    for (std::size_t i = 0; i <= tape_->variableCount; ++i) {
        roundings_[i] = machineEpsilon * std::abs(registers_[i]);
    }
    for (const Instruction& instruction : tape_->body) {
        const double error = inheritedError(instruction, registers_, roundings_) +
                             machineEpsilon * std::abs(registers_[instruction.target]);
        roundings_[instruction.target] = std::isfinite(error) ? error : 0;
    }
    for (const Register source : tape_->results) {
        *errors++ = roundings_[source];
    }
}

}  // namespace meander
