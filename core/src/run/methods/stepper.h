#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "numerics/scratch.h"
#include "run/evaluate/evaluator.h"
#include "run/methods/fault.h"
#include "run/methods/rows.h"
#include "run/methods/run_plan.h"

namespace meander {

/// A stretch of consecutive steps: step i leads from row i to row i + 1. Row 0 is where the
/// stretch began.
class StepBlock {
public:
    StepBlock(std::size_t capacity, double time, std::span<const double> state)
        : width_(state.size()),
          capacity_(capacity),
          times_(capacity + 1),
          states_((capacity + 1) * width_) {
        restartAt(time, state);
    }

    [[nodiscard]] std::size_t capacity() const { return capacity_; }
    [[nodiscard]] std::size_t steps() const { return steps_; }
    [[nodiscard]] Rows rows() const { return {times_.data(), states_.data(), steps_ + 1, width_}; }
    [[nodiscard]] double time() const { return times_[steps_]; }
    [[nodiscard]] std::span<const double> state() const { return rows().state(steps_); }

    /// A method that chooses its own steps must not step past this time, and ends the block there.
    /// It is later than the block's start, and may lie beyond the span.
    [[nodiscard]] double horizon() const { return horizon_; }
    void setHorizon(double time) { horizon_ = time; }

    /// Room for the result of the next step, which counts once it is accepted.
    [[nodiscard]] std::span<double> trial() { return {&states_[(steps_ + 1) * width_], width_}; }
    void accept(double time) { times_[++steps_] = time; }

    /// Has a kernel made by recordRows add at most `count` steps. Returns how many were usable.
    std::size_t fill(machine::Kernel kernel, const Evaluator& rates, double* inputs,
                     std::size_t count) {
        const std::size_t done = count - kernel(rates.settings(), nullptr, inputs, &times_[steps_],
                                                &states_[steps_ * width_], count);
        steps_ += done;
        return done;
    }

    /// Forgets the steps, and begins a new stretch where they ended.
    void restart() {
        if (steps_ > 0) {
            restartAt(time(), state());
        }
    }

    void restartAt(double time, std::span<const double> state) {
        steps_ = 0;
        times_[0] = time;
        std::ranges::copy(state, states_.data());
    }

private:
    std::size_t width_;
    std::size_t capacity_;
    std::size_t steps_ = 0;
    double horizon_ = HUGE_VAL;
    Scratch<double> times_;
    Scratch<double> states_;
};

/// A method of integration. It is asked for many steps at a time, so that it may keep its state in
/// registers, and so that nothing virtual happens within a step.
class Stepper {
public:
    virtual ~Stepper() = default;

    /// Tries as many steps as the empty block holds, or as reach the end of the span, and adds
    /// those that succeed. Every state added is usable. Returns a fault if it cannot go on.
    virtual std::optional<Fault> advance(StepBlock& block) = 0;

    /// The solution at a time within one step of the latest block, as accurate as the method.
    virtual void interpolate(const StepBlock& block, std::size_t step, double time,
                             std::span<double> state) = 0;

    /// Goes on from a jump within the latest block. The rates may have new parameters.
    virtual void restart(Evaluator rates, double time, std::span<const double> state) = 0;

    /// Of the rates, in steps: interpolation is not counted.
    [[nodiscard]] virtual std::uint64_t evaluations() const = 0;

    /// What a stepper that chooses its own method has chosen.
    struct Choices {
        std::optional<Method> method;     ///< The explicit one that covered the most time.
        std::optional<double> stiffFrom;  ///< When it first went on with BDF.
    };
    [[nodiscard]] virtual Choices choices() const { return {}; }

    struct Sliding {
        double from = 0;
        std::size_t variable = 0;
    };
    /// The first time that the run slid along a switch.
    [[nodiscard]] virtual std::optional<Sliding> sliding() const { return {}; }
};

/// The solution within a step. Where the method's interpolant is not finite, the chord serves.
void denseState(Stepper& stepper, const StepBlock& block, std::size_t step, double time,
                std::span<double> state);

/// Iterates a difference equation.
[[nodiscard]] std::unique_ptr<Stepper> makeMapStepper(Evaluator next, const RunPlan& plan);

/// By the tableau of the plan's method.
[[nodiscard]] std::unique_ptr<Stepper> makeFixedStepper(Evaluator rates, const RunPlan& plan);

}  // namespace meander
