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
                  const Kernels& kernels = supportedKernels().front());

    void configure(std::size_t lane, std::span<const double> parameters,
                   std::span<const double> start);

    [[nodiscard]] Lanes& time() { return registers_[Tape::timeRegister]; }
    [[nodiscard]] std::span<Lanes> variables() {
        return std::span(registers_).subspan(Tape::firstVariableRegister, tape_->variableCount);
    }

    /// Writes each of the tape's results.
    void run(Lanes* results) {
        kernels_->execute(body_, functions_, registers_.data(), results_, results);
    }

    [[nodiscard]] bool readsTime() const { return readsTime_; }
    [[nodiscard]] const Kernels& kernels() const { return *kernels_; }

private:
    /// A value that stays the same during a run: an input, or a result of the prologue.
    struct Setting {
        Register onTape = 0;
        Register inLanes = 0;
    };

    void allocateRegisters();
    void runPrologue(std::span<const double> parameters, std::span<const double> start);

    const Tape* tape_;  ///< It must outlive the evaluator.
    const Kernels* kernels_;
    Functions functions_;
    bool readsTime_ = false;
    std::vector<Instruction> body_;
    std::vector<Register> results_;
    std::vector<Setting> settings_;
    std::vector<double> scalars_;  ///< The tape's own registers, for the prologue.
    std::vector<Lanes> registers_;
};

}  // namespace meander
