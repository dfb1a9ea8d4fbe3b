#pragma once

#include <span>
#include <vector>

#include "run/evaluate/machine/kernel.h"
#include "run/evaluate/tape.h"

namespace meander {

/// Runs a tape at one point at a time, for one setting of the parameters and start values.
/// It belongs to one thread, and the tape must outlive it.
class Evaluator {
public:
    Evaluator(const Tape& tape, std::span<const double> parameters, std::span<const double> start);

    /// Sets the whole point, runs, and writes every result.
    void operator()(double time, const double* state, double* results);

    /// Has the call above run as machine code, if there can be any, and returns whether it will.
    /// The state and the results must then not overlap, and the call does not move the point.
    bool useMachineCode();
    /// What a kernel of the tape takes as its first array.
    [[nodiscard]] const double* settings() const { return registers_.data(); }

    /// As a call, but a sum of many terms is rounded only once. Terms that cancel between
    /// the results then cancel exactly, and a conserved total does not drift.
    void sumExactly(double time, const double* state, double* results);

    /// As a call, but slower, and a removable 0/0 such as x/(1 - exp(-x)) at 0 takes its limit.
    void takeLimits(double time, const double* state, double* results);

    /// Writes how far rounding may have moved each result: a running error bound (Higham, 2002).
    void estimateRounding(double time, const double* state, double* errors);

    void moveTo(double time, const double* state);
    void setVariable(std::size_t index, double value) {
        registers_[Tape::firstVariableRegister + index] = value;
    }
    void run();
    void runAt(double time, const double* state);
    [[nodiscard]] double result(std::size_t root) const { return registers_[tape_->results[root]]; }

    [[nodiscard]] const Tape& tape() const { return *tape_; }
    /// The value of each of the tape's inputs.
    [[nodiscard]] std::vector<double> inputs() const;

private:
    const Tape* tape_;
    machine::Kernel kernel_ = nullptr;
    std::vector<double> registers_;
    std::vector<double> roundings_;
    std::vector<double> remainders_;
};

}  // namespace meander
