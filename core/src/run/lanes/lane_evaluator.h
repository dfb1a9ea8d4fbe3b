#pragma once

#include <span>
#include <vector>

#include "run/lanes/kernels.h"

namespace meander {

/// Runs a tape at `laneCount` points at once, each with its own parameters and start values.
/// It belongs to one thread.
class LaneEvaluator {
public:
    /// Every lane begins with these settings.
    LaneEvaluator(const Tape& tape, std::span<const double> parameters,
                  std::span<const double> start, Functions functions = Functions::Exact,
                  const Kernels& kernels = chosenKernels());

    /// Has run() use machine code, if there can be any, and returns whether it will.
    bool useMachineCode();

    void configure(std::size_t lane, std::span<const double> parameters,
                   std::span<const double> start);

    [[nodiscard]] Lanes& time() { return registers_[Tape::timeRegister]; }
    [[nodiscard]] std::span<Lanes> variables() {
        return std::span(registers_).subspan(Tape::firstVariableRegister, tape_->variableCount);
    }

    /// Writes each of the tape's results.
    void run(Lanes* results);

    [[nodiscard]] bool readsTime() const { return readsTime_; }
    [[nodiscard]] const Kernels& kernels() const { return *kernels_; }

private:
    /// A value that stays the same during a run: an input, or a result of the prologue.
    struct Setting {
        Register onTape = 0;
        Register inLanes = 0;
    };

    void allocateRegisters();
    void record(machine::Program& program) const;
    void runPrologue(std::span<const double> parameters, std::span<const double> start);

    const Tape* tape_;  ///< It must outlive the evaluator.
    const Kernels* kernels_;
    machine::VectorFunction function_;
    bool readsTime_ = false;
    machine::Kernel kernel_ = nullptr;
    std::size_t passes_ = 0;  ///< Of the kernel, to cover the lanes.
    std::vector<Instruction> body_;
    std::vector<Register> results_;
    std::vector<Setting> settings_;
    /// The registers of a setting that divides, and of its reciprocal. The division has that as a
    /// third operand, for machine code to multiply by.
    std::vector<std::pair<Register, Register>> reciprocals_;
    std::vector<double> scalars_;  ///< The tape's own registers, for the prologue.
    std::vector<Lanes> registers_;
};

}  // namespace meander
