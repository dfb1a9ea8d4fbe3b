#include <utility>

#include "run/methods/adaptive_stepper.h"
#include "run/methods/rate_jacobian.h"
#include "run/methods/stiffness.h"

namespace meander {
namespace {

/// The steps between reviews of the method. Each trial run that changes nothing doubles them.
constexpr std::size_t shortestLap = 200;
constexpr std::size_t longestLap = 12'800;
/// Where BDF was asked for, the explicit steps that get it past a difficulty.
constexpr std::size_t rescueLap = 16;
/// With fewer explicit steps than this to come, there is nothing to gain.
constexpr double stepsWorthSaving = 1000;
/// Enough for BDF to climb from the first order to its full stride.
constexpr std::size_t implicitTrialSteps = 120;
/// Enough for it first to damp the ringing that explicit steps keep up round an equilibrium.
constexpr std::size_t restingTrialSteps = 1000;
constexpr std::size_t explicitTrialSteps = 48;
/// Enough for it to follow a transient from the resolution of time until it has died away.
constexpr std::size_t rescueTrialSteps = 4000;

/// Runs Dormand-Prince or BDF, and changes between them at the start of a block. As in Petzold
/// (1983), the choice compares the steps that each can take; here trial runs measure them.
class SwitchingStepper final : public AdaptiveStepper {
public:
    SwitchingStepper(StepperStart start, bool automatic)
        : rates_(start.rates),
          span_(start.span),
          longest_(start.longestStep),
          automatic_(automatic),
          implicit_(!automatic),
          forecast_(span_),
          lapStart_(start.time),
          active_(make(implicit_, std::move(start))) {}

    std::optional<Fault> advance(StepBlock& block) override {
        if (std::exchange(stuck_, false) || (lapSteps_ >= lap_ && reviewFavoursChange(block))) {
            change(block);
        }
        const std::optional<Fault> fault = active_->advance(block);
        lapSteps_ += block.steps();
        const Rows rows = block.rows();
        for (std::size_t step = 1; step <= block.steps(); ++step) {
            lastLength_ = rows.times[step] - rows.times[step - 1];
            if (forecast_.hopeless(rows.times[step], rows.state(step - 1), rows.state(step))) {
                return Fault{Fault::Cause::TooManySteps, fastestMode(block).variable};
            }
        }
        stuck_ = fault && otherMayGoOn(*fault, block);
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
    std::unique_ptr<AdaptiveStepper> make(bool implicit, StepperStart start) {
        return implicit ? makeBdf(std::move(start), jacobian_)
                        : makeDormandPrince(std::move(start));
    }

    StepperStart startAt(const StepBlock& block) {
        return {rates_, norm(), span_, longest_, block.time(), block.state()};
    }

    FastestMode fastestMode(const StepBlock& block) {
        return findFastestMode(rates_, norm(), block.time(), block.state());
    }

    void change(const StepBlock& block) {
        implicit_ = !implicit_;
        pastEvaluations_ += active_->evaluations();
        active_ = make(implicit_, startAt(block));
        if (implicit_ && automatic_ && !stiffFrom_) {
            stiffFrom_ = block.time();
        }
        lap_ = automatic_ ? shortestLap : rescueLap;
        if (automatic_ && implicit_ && isAtRest(block)) {
            lap_ = restingTrialSteps;
        }
        lapSteps_ = 0;
        lapStart_ = block.time();
    }

    /// The explicit method has the last word, since it can tell what went wrong.
    bool otherMayGoOn(Fault fault, const StepBlock& block) {
        const double time = block.time();
        if (implicit_) {
            implicitFailure_ = time;
            return true;
        }
        const double moment = 1e6 * timeResolution(span_, time);
        if (fault.cause == Fault::Cause::TooManySteps || time - implicitFailure_ <= moment) {
            return false;
        }
        if (stiffFrom_ || !automatic_) {
            return true;
        }
        const double goal = std::min(time + moment, span_.high);
        return (fault.cause == Fault::Cause::Runaway ||
                fault.cause == Fault::Cause::CollapsedStep) &&
               isDampedAtOnce(block) &&
               trialRun(true, block, rescueTrialSteps, goal).reached >= goal;
    }

    /// Whether some rate falls off within the least of steps. So fast a decay stops the explicit
    /// method just as a blow-up does.
    bool isDampedAtOnce(const StepBlock& block) {
        std::vector<double> moved(block.state().begin(), block.state().end());
        std::vector<double> before(moved.size());
        std::vector<double> after(moved.size());
        rates_(block.time(), moved.data(), before.data());
        for (std::size_t i = 0; i < moved.size(); ++i) {
            moved[i] += timeResolution(span_, block.time()) * before[i];
        }
        rates_(block.time(), moved.data(), after.data());
        const auto holdsUp = [](double from, double to) { return from == 0 || to / from > 0.99; };
        return !std::ranges::equal(before, after, holdsUp);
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
        const bool canWait = price * restingTrialSteps <= 8 * lap_ && isAtRest(block);
        const std::size_t steps = canWait ? restingTrialSteps : implicitTrialSteps;
        if (price * steps > 8 * lap_) {
            return false;  // Not yet worth the cost of finding out.
        }
        const TrialRun implicit = trialRun(true, block, steps, span_.high);
        return !implicit.failed &&
               trialRun(false, block, price * steps, implicit.reached).reached < implicit.reached;
    }

    /// Whether the latest stride would move no variable by as much as the tolerance of its peak.
    bool isAtRest(const StepBlock& block) {
        std::vector<double> rates(block.state().size());
        rates_(block.time(), block.state().data(), rates.data());
        for (std::size_t i = 0; i < rates.size(); ++i) {
            if (std::abs(rates[i]) * lastLength_ > norm().tolerances().relative * norm().peak(i)) {
                return false;
            }
        }
        return true;
    }

    /// At equal strides the explicit method is both the cheaper and the more accurate.
    bool explicitIsCheaper(const StepBlock& block, double stride) {
        const double goal = block.time() + stride * explicitTrialSteps;
        // Near the resolution of time, only BDF can go on.
        if (goal >= span_.high || stride < 1e4 * timeResolution(span_, block.time()) ||
            fastestMode(block).rate * stride > 1) {
            return false;
        }
        lap_ = std::min(2 * lap_, longestLap);
        return trialRun(false, block, explicitTrialSteps, goal).reached >= goal;
    }

    TrialRun trialRun(bool implicit, const StepBlock& block, std::size_t steps, double goal) {
        const auto stepper = make(implicit, startAt(block));
        const TrialRun result = runTrial(*stepper, block, steps, goal);
        pastEvaluations_ += stepper->evaluations();
        return result;
    }

    Evaluator rates_;
    Range span_;
    double longest_;
    bool automatic_;
    bool implicit_;
    bool stuck_ = false;
    StepForecast forecast_;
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

std::unique_ptr<AdaptiveStepper> makeAutomaticStepper(StepperStart start) {
    return std::make_unique<SwitchingStepper>(std::move(start), true);
}

std::unique_ptr<AdaptiveStepper> makeImplicitStepper(StepperStart start) {
    return std::make_unique<SwitchingStepper>(std::move(start), false);
}

}  // namespace meander
