#include <utility>

#include "run/methods/adaptive_stepper.h"
#include "run/methods/dormand_prince_stages.h"
#include "run/methods/dormand_prince_tableau.h"
#include "run/methods/step_kernel.h"
#include "run/methods/stiffness.h"

namespace meander {
namespace {

using dormand_prince::denseWeights;
using dormand_prince::rowsInTrial;
using dormand_prince::stages;
using dormand_prince::TrialRows;

/// The arrays are the first rates, the time and the length, the rows, and the state, which the new
/// state follows as it does in a StepBlock.
void recordTrial(const Tape& tape, machine::Program& program) {
    const std::size_t width = tape.variableCount;
    std::vector<machine::Value> to(width);
    std::vector<machine::Value> rows(rowsInTrial * width);
    const TrialRows<machine::Value> trial{rows.data(), width};
    trial.fill(machine::recorderOf(tape), program.load({2, 0}), program.load({2, 1}),
               program.load({4, 0}, width).data(), program.load({1, 0}, width).data(), to.data());
    program.store({3, 0}, rows);
    program.store({4, width}, to);
}

class DormandPrince final : public AdaptiveStepper {
public:
    explicit DormandPrince(StepperStart start)
        : rates_(std::move(start.rates)),
          end_(start.span.high),
          norm_(std::move(start.norm)),
          controller_(start.span, start.longestStep),
          forecast_(start.span),
          width_(start.state.size()),
          startRates_(width_) {
        startFrom(start.time, start.state);
        controller_.begin(start.time, start.state, startRates_);
    }

    std::optional<Fault> advance(StepBlock& block) override {
        if (firstRates_ != startRates_.data()) {
            std::copy_n(std::exchange(firstRates_, startRates_.data()), width_,
                        startRates_.begin());
        }
        const double end = std::min(end_, block.horizon());
        for (std::size_t tries = 0; tries < block.capacity() && block.time() < end; ++tries) {
            const double wanted = controller_.target(block.time());
            const double target = std::min(wanted, end);
            const TrialStep trial = tryStep(block, target - block.time());
            auto [ratio, worst] = measure(trial);
            if (std::isinf(ratio)) {
                retakeWithCare(block, trial);
                const ErrorNorm::Measure second = measure(trial);
                ratio = second.ratio;
                worst = second.variable;
            }
            // A step that the horizon cut short says nothing of how long the next may be.
            if ((target < wanted && ratio <= 1) || controller_.judge(trial.length, ratio)) {
                accept(block, trial, target);
                if (forecast_.hopeless(target, trial.from, trial.to)) {
                    return Fault{Fault::Cause::TooManySteps, worst};
                }
            } else {
                norm_.measureNoise(rates_, trial);
                ++evaluations_;
            }
            if (block.time() < end_ && controller_.collapsed(block.time())) {
                return std::isinf(ratio) ? findFault(block, trial.length) : collapse(block, worst);
            }
        }
        return {};
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        const Rows rows = block.rows();
        const double length = rows.times[step + 1] - rows.times[step];
        const double done = (time - rows.times[step]) / length;
        const double left = 1 - done;
        const TrialRows<double> taken = rowsOf(step);
        for (std::size_t i = 0; i < state.size(); ++i) {
            const double from = rows.state(step)[i];
            const double change = rows.state(step + 1)[i] - from;
            const double quartic = length * taken.weigh(denseWeights, stages, i);
            const double bulge = left * (length * taken.slopes(0)[i] - change) +
                                 done * (change - length * taken.slopes(stages - 1)[i]) +
                                 done * left * quartic;
            state[i] = from + done * (change + left * bulge);
        }
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = std::move(rates);
        startFrom(time, state);
        ++evaluations_;
        norm_.noteJump(state);
        controller_.resume(time);
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] ErrorNorm& norm() override { return norm_; }

private:
    void startFrom(double time, std::span<const double> state) {
        kernel_ = machine::KernelCache::find(rates_.tape(), stepsOf(Method::Rk45),
                                             (stages - 1) * rates_.tape().work(), recordTrial);
        if (kernel_ == nullptr) {
            rates_.useMachineCode();
        }
        rates_.takeLimits(time, state.data(), startRates_.data());
        firstRates_ = startRates_.data();
    }

    TrialRows<double> rowsOf(std::size_t step) {
        return {&rows_[step * rowsInTrial * width_], width_};
    }

    /// The rows of the block's next step.
    TrialRows<double> trialRows(const StepBlock& block) {
        if (block.steps() == stepsWithRows_) {
            stepsWithRows_ = std::min(16 * (stepsWithRows_ + 1), block.capacity());
            rows_.resize(stepsWithRows_ * rowsInTrial * width_);
            if (block.steps() > 0) {
                firstRates_ = rowsOf(block.steps() - 1).slopes(stages - 1);
            }
        }
        return rowsOf(block.steps());
    }

    TrialStep tryStep(StepBlock& block, double length) {
        const TrialRows<double> rows = trialRows(block);
        double* to = block.trial().data();
        if (kernel_ != nullptr) {
            std::array inputs{block.time(), length};
            kernel_(rates_.settings(), firstRates_, inputs.data(), rows.numbers, to - width_, 1);
        } else {
            rows.fill(rates_, block.time(), length, to - width_, firstRates_, to);
        }
        evaluations_ += stages - 1;
        return {block.time(),           length,
                block.state(),          block.trial(),
                {firstRates_, width_},  {rows.slopes(stages - 1), width_},
                {rows.errors(), width_}};
    }

    /// For a step whose rates were undefined somewhere. Some weights are negative, so however short
    /// the step, a stage puts a variable that rises from zero like t^9 just below zero, where a
    /// fractional power of it has no value. Within its floor, such a variable counts as zero.
    [[gnu::cold]] void retakeWithCare(StepBlock& block, const TrialStep& trial) {
        const auto rates = [&](double time, double* state, double* results) {
            for (std::size_t i = 0; i < width_; ++i) {
                const bool rising = trial.from[i] >= 0 && trial.firstRates[i] >= 0;
                state[i] = rising && state[i] < 0 && -state[i] <= norm_.floor(i) ? 0 : state[i];
            }
            rates_.takeLimits(time, state, results);
        };
        trialRows(block).fill(rates, trial.time, trial.length, trial.from.data(), firstRates_,
                              block.trial().data());
        evaluations_ += stages - 1;
    }

    /// In a step as short as time is resolved, the norm excuses what looks like a jump in the
    /// rates. An unstable step looks like one too, and gets no such excuse.
    ErrorNorm::Measure measure(const TrialStep& trial) {
        const double resolution = controller_.timeResolution(trial.time);
        const ErrorNorm::Measure excused = norm_.measure(trial, resolution);
        if (trial.length > 1e3 * resolution || excused.ratio > 1) {
            return excused;
        }
        const double rate = findFastestMode(rates_, norm_, trial.time, trial.to).rate;
        return std::isfinite(rate) && rate * trial.length > 1 ? norm_.measure(trial, 0) : excused;
    }

    void accept(StepBlock& block, const TrialStep& trial, double time) {
        norm_.noteAccepted(trial, controller_.timeResolution(time));
        block.accept(time);
        firstRates_ = trial.lastRates.data();
    }

    Fault findFault(StepBlock& block, double length) {
        FaultFinder finder(rates_);
        const TrialRows<double> rows = trialRows(block);
        finder(block.time(), block.state().data(), startRates_.data());
        firstRates_ = startRates_.data();
        rows.fill(finder, block.time(), length, block.state().data(), firstRates_,
                  block.trial().data());
        evaluations_ += stages - 1;
        const Fault fault = finder.fault(block.trial());
        return fault.cause == Fault::Cause::InfiniteRate && runsAway(block, fault.variable)
                   ? Fault{Fault::Cause::Runaway, fault.variable}
                   : fault;
    }

    [[nodiscard]] Fault collapse(const StepBlock& block, std::size_t variable) const {
        return {runsAway(block, variable) ? Fault::Cause::Runaway : Fault::Cause::CollapsedStep,
                variable};
    }

    /// At its peak and still growing by a fair share in the least of steps. That holds even of a
    /// logarithmic blow-up, and not of a bounded solution whose slope alone is infinite.
    [[nodiscard]] bool runsAway(const StepBlock& block, std::size_t variable) const {
        const double value = block.state()[variable];
        const double growth =
            firstRates_[variable] / value * controller_.timeResolution(block.time());
        return std::abs(value) >= norm_.peak(variable) && std::isfinite(growth) && growth > 1e-6;
    }

    Evaluator rates_;
    double end_;
    ErrorNorm norm_;
    StepController controller_;
    StepForecast forecast_;
    std::size_t width_;
    machine::Kernel kernel_ = nullptr;
    std::vector<double> startRates_;  ///< Where the latest block began.
    std::vector<double> rows_;        ///< [step][row][variable], for the latest block.
    std::size_t stepsWithRows_ = 0;
    const double* firstRates_ = nullptr;  ///< Of the next step; in startRates_ or rows_.
    std::uint64_t evaluations_ = 1;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeDormandPrince(StepperStart start) {
    return std::make_unique<DormandPrince>(std::move(start));
}

}  // namespace meander
