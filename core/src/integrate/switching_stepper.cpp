#include <utility>

#include "integrate/adaptive_stepper.h"
#include "integrate/rate_jacobian.h"
#include "integrate/stiffness.h"

namespace meander {
namespace {

/// The steps between reviews of the method. Each rehearsal that changes nothing doubles them.
constexpr std::size_t shortestLap = 200;
constexpr std::size_t longestLap = 12'800;
/// Where BDF was asked for, the explicit steps that get it past a difficulty.
constexpr std::size_t rescueLap = 16;
/// With fewer explicit steps than this to come, there is nothing to gain.
constexpr double stepsWorthSaving = 1000;
/// Enough for BDF to climb from the first order to its full stride.
constexpr std::size_t implicitRehearsal = 120;
constexpr std::size_t explicitRehearsal = 48;

/// Runs Dormand-Prince or BDF, and changes between them at the start of a block.
class SwitchingStepper final : public AdaptiveStepper {
public:
    SwitchingStepper(Outset outset, bool automatic)
        : rates_(outset.rates),
          span_(outset.span),
          longest_(outset.longestStep),
          automatic_(automatic),
          implicit_(!automatic),
          pace_(span_),
          lapStart_(outset.time),
          active_(make(implicit_, std::move(outset))) {}

    std::optional<Fault> advance(StepBlock& block) override {
        if (std::exchange(stuck_, false) || (lapSteps_ >= lap_ && reviewFavoursChange(block))) {
            change(block);
        }
        const std::optional<Fault> fault = active_->advance(block);
        lapSteps_ += block.steps();
        const Rows rows = block.rows();
        for (std::size_t step = 1; step <= block.steps(); ++step) {
            lastLength_ = rows.times[step] - rows.times[step - 1];
            if (pace_.hopeless(rows.times[step], rows.state(step - 1), rows.state(step))) {
                return Fault{Fault::Cause::TooManySteps, fastestMode(block).variable};
            }
        }
        stuck_ = fault && otherMayGoOn(*fault, block.time());
        return stuck_ ? std::nullopt : fault;
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        active_->interpolate(block, step, time, state);
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = rates;
        stuck_ = false;
        active_->restart(std::move(rates), time, state);
    }

    [[nodiscard]] std::uint64_t evaluations() const override {
        return pastEvaluations_ + active_->evaluations();
    }
    [[nodiscard]] std::optional<double> stiffFrom() const override { return stiffFrom_; }
    [[nodiscard]] ErrorNorm& norm() override { return active_->norm(); }

private:
    std::unique_ptr<AdaptiveStepper> make(bool implicit, Outset outset) {
        return implicit ? makeBdf(std::move(outset), jacobian_)
                        : makeDormandPrince(std::move(outset));
    }

    Outset outsetAt(const StepBlock& block) {
        return {rates_, norm(), span_, longest_, block.time(), block.state()};
    }

    FastestMode fastestMode(const StepBlock& block) {
        return findFastestMode(rates_, norm(), block.time(), block.state());
    }

    void change(const StepBlock& block) {
        implicit_ = !implicit_;
        pastEvaluations_ += active_->evaluations();
        active_ = make(implicit_, outsetAt(block));
        if (implicit_ && automatic_ && !stiffFrom_) {
            stiffFrom_ = block.time();
        }
        lap_ = automatic_ ? shortestLap : rescueLap;
        lapSteps_ = 0;
        lapStart_ = block.time();
    }

    /// The explicit method has the last word, since it can tell what went wrong.
    bool otherMayGoOn(Fault fault, double time) {
        if (implicit_) {
            implicitFailure_ = time;
            return true;
        }
        return (stiffFrom_ || !automatic_) && fault.cause != Fault::Cause::TooManySteps &&
               time - implicitFailure_ > 1e6 * timeResolution(span_, time);
    }

    bool reviewFavoursChange(const StepBlock& block) {
        const double stride = (block.time() - std::exchange(lapStart_, block.time())) /
                              static_cast<double>(std::exchange(lapSteps_, 0));
        if (!automatic_) {
            return !implicit_;
        }
        return implicit_ ? explicitIsCheaper(block, std::max(stride, lastLength_))
                         : seemsStiff(block, stride) && implicitIsCheaper(block);
    }

    /// A step that follows the fastest mode to the tolerance is about 4 rtol^(1/5) of its time
    /// scale. One well beyond that, though it may still be stable, is no longer following it.
    bool seemsStiff(const StepBlock& block, double stride) {
        const double threshold = std::min(1.0, 8 * std::pow(norm().tolerances().relative, 0.2));
        return span_.high - block.time() > stepsWorthSaving * stride &&
               fastestMode(block).rate * stride > threshold;
    }

    bool implicitIsCheaper(const StepBlock& block) {
        lap_ = std::min(2 * lap_, longestLap);
        jacobian_.follow(rates_);
        // A step of BDF costs about three explicit ones, and a tenth of a factorisation.
        const std::size_t price =
            3 + jacobian_.layout().workToFactorise() / (rates_.tape().work() * 6 * 10);
        if (price * implicitRehearsal > 8 * lap_) {
            return false;  // Not yet worth the cost of finding out.
        }
        const Rehearsal implicit = rehearsal(true, block, implicitRehearsal, span_.high);
        return !implicit.failed &&
               rehearsal(false, block, price * implicitRehearsal, implicit.reached).reached <
                   implicit.reached;
    }

    /// At equal strides the explicit method is both the cheaper and the more accurate.
    bool explicitIsCheaper(const StepBlock& block, double stride) {
        const double goal = block.time() + stride * explicitRehearsal;
        // Near the resolution of time, only BDF can go on.
        if (goal >= span_.high || stride < 1e4 * timeResolution(span_, block.time()) ||
            fastestMode(block).rate * stride > 1) {
            return false;
        }
        lap_ = std::min(2 * lap_, longestLap);
        return rehearsal(false, block, explicitRehearsal, goal).reached >= goal;
    }

    Rehearsal rehearsal(bool implicit, const StepBlock& block, std::size_t steps, double goal) {
        const auto stepper = make(implicit, outsetAt(block));
        const Rehearsal result = rehearse(*stepper, block, steps, goal);
        pastEvaluations_ += stepper->evaluations();
        return result;
    }

    Evaluator rates_;
    Range span_;
    double longest_;
    bool automatic_;
    bool implicit_;
    bool stuck_ = false;
    Pace pace_;
    std::size_t lap_ = shortestLap;
    std::size_t lapSteps_ = 0;
    double lapStart_;
    double lastLength_ = 0;
    double implicitFailure_ = -HUGE_VAL;
    std::optional<double> stiffFrom_;
    std::uint64_t pastEvaluations_ = 0;
    RateJacobian jacobian_;
    std::unique_ptr<AdaptiveStepper> active_;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeAutomaticStepper(Outset outset) {
    return std::make_unique<SwitchingStepper>(std::move(outset), true);
}

std::unique_ptr<AdaptiveStepper> makeImplicitStepper(Outset outset) {
    return std::make_unique<SwitchingStepper>(std::move(outset), false);
}

}  // namespace meander
