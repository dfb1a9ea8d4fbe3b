#include <utility>

#include "run/evaluate/series/expansion.h"
#include "run/methods/adaptive_stepper.h"
#include "run/methods/rate_jacobian.h"
#include "run/methods/stiffness.h"

namespace meander {
namespace {

/// The steps between reviews of the method. Each trial run that changes nothing doubles them.
constexpr std::size_t shortestLap = 200;
constexpr std::size_t longestLap = 12'800;
/// Where one method was asked for, the steps of Dormand-Prince that get it past a difficulty.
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
constexpr std::size_t seriesTrialSteps = 24;
/// A step of Taylor's method costs about this many of Dormand-Prince.
constexpr double seriesPrice = 2.5;
/// In instructions. A series of this size is compiled in about a millisecond. A larger one waits
/// until the run has proved long, and the largest would have to be interpreted.
constexpr std::size_t mostSeriesWorkAtOnce = 12'000;
constexpr std::size_t mostSeriesWork = machine::mostWorkInKernel;

/// Runs Taylor's method, Dormand-Prince or BDF, and changes between them at the start of a block.
/// As in Petzold (1983), the choice compares the steps that each can take; here trial runs measure
/// them.
class SwitchingStepper final : public AdaptiveStepper {
public:
    SwitchingStepper(StepperStart start, const RunPlan& plan)
        : rates_(start.rates),
          span_(start.span),
          longest_(start.longestStep),
          asked_(plan.method),
          shortSteps_(plan.shortSteps),
          order_(seriesOrderFor(start.norm.tolerances().relative)),
          method_(firstMethod()),
          forecast_(span_),
          lapStart_(start.time),
          active_(make(method_, std::move(start))) {}

    std::optional<Fault> advance(StepBlock& block) override {
        if (std::exchange(stuck_, false)) {
            changeTo(method_ == Method::Rk45 ? Method::Bdf : Method::Rk45, block);
        } else if (lapSteps_ >= lap_) {
            changeTo(review(block), block);
        }
        const double from = block.time();
        const std::optional<Fault> fault = active_->advance(block);
        lapSteps_ += block.steps();
        if (method_ != Method::Bdf) {
            seriesLead_ += (method_ == Method::Taylor ? 1 : -1) * (block.time() - from);
        }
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
    [[nodiscard]] Choices choices() const override {
        const Method method = seriesLead_ > 0 ? Method::Taylor : Method::Rk45;
        return {asked_ == Method::Bdf ? asked_ : method, stiffFrom_};
    }
    [[nodiscard]] ErrorNorm& norm() override { return active_->norm(); }

private:
    [[nodiscard]] bool automatic() const { return asked_ == Method::Auto; }

    [[nodiscard]] Method firstMethod() const {
        if (!automatic()) {
            return asked_;
        }
        return mayUseSeries(mostSeriesWorkAtOnce) ? Method::Taylor : Method::Rk45;
    }

    [[nodiscard]] bool mayUseSeries(std::size_t work) const {
        return !shortSteps_ && hasSeriesWithin(rates_.tape(), order_, work);
    }

    std::unique_ptr<AdaptiveStepper> make(Method method, StepperStart start) {
        if (method == Method::Bdf) {
            return makeBdf(std::move(start), jacobian_);
        }
        return (method == Method::Taylor ? makeTaylor : makeDormandPrince)(std::move(start));
    }

    StepperStart startAt(const StepBlock& block) {
        return {rates_, norm(), span_, longest_, block.time(), block.state()};
    }

    FastestMode fastestMode(const StepBlock& block) {
        return findFastestMode(rates_, norm(), block.time(), block.state());
    }

    void changeTo(Method method, const StepBlock& block) {
        const Method last = std::exchange(method_, method);
        if (method == last) {
            return;
        }
        pastEvaluations_ += active_->evaluations();
        active_ = make(method, startAt(block));
        lapSteps_ = 0;
        lapStart_ = block.time();
        if (!automatic()) {
            lap_ = rescueLap;
        } else if (method == Method::Bdf) {
            stiffFrom_ = stiffFrom_.value_or(block.time());
            lap_ = isAtRest(block) ? restingTrialSteps : shortestLap;
        } else if (last == Method::Bdf) {
            lap_ = shortestLap;
        }
    }

    /// Dormand-Prince has the last word, since it can tell what went wrong.
    bool otherMayGoOn(Fault fault, const StepBlock& block) {
        const double time = block.time();
        if (method_ != Method::Rk45) {
            implicitFailure_ = method_ == Method::Bdf ? time : implicitFailure_;
            return true;
        }
        const double moment = 1e6 * timeResolution(span_, time);
        if (fault.cause == Fault::Cause::TooManySteps || asked_ == Method::Taylor ||
            time - implicitFailure_ <= moment) {
            return false;
        }
        if (stiffFrom_ || !automatic()) {
            return true;
        }
        const double goal = std::min(time + moment, span_.high);
        return (fault.cause == Fault::Cause::Runaway ||
                fault.cause == Fault::Cause::CollapsedStep) &&
               isDampedAtOnce(block) &&
               trialRun(Method::Bdf, block, rescueTrialSteps, goal).reached >= goal;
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

    /// Returns the method to go on with.
    Method review(const StepBlock& block) {
        const double stride = (block.time() - std::exchange(lapStart_, block.time())) /
                              static_cast<double>(std::exchange(lapSteps_, 0));
        if (!automatic()) {
            return asked_;
        }
        if (method_ == Method::Bdf) {
            return explicitIsCheaper(block, std::max(stride, lastLength_)) ? Method::Rk45 : method_;
        }
        const double price = method_ == Method::Taylor ? seriesPrice : 1;
        if (price * (span_.high - block.time()) <= stepsWorthSaving * stride) {
            return method_;
        }
        const bool stiff = seemsStiff(block, stride);
        const bool hasSeries = mayUseSeries(mostSeriesWork);
        if (stiff || hasSeries) {
            lap_ = std::min(2 * lap_, longestLap);
        }
        if (stiff && implicitIsCheaper(block, stride / price)) {
            return Method::Bdf;
        }
        return hasSeries && seriesIsCheaper(block, stride) ? Method::Taylor : Method::Rk45;
    }

    /// To follow the fastest mode to the tolerance, a step of Dormand-Prince is about 4 rtol^(1/5)
    /// of its time scale, and one of Taylor's method about the whole of it. One well beyond that,
    /// though it may still be stable, is no longer following it.
    bool seemsStiff(const StepBlock& block, double stride) {
        const double threshold =
            method_ == Method::Taylor
                ? 2
                : std::min(1.0, 8 * std::pow(norm().tolerances().relative, 0.2));
        return fastestMode(block).rate * stride > threshold;
    }

    /// `stride` is that of the method in use, and the other gets a trial.
    bool seriesIsCheaper(const StepBlock& block, double stride) {
        if (method_ == Method::Taylor) {
            const double goal = block.time() + stride / seriesPrice * explicitTrialSteps;
            return trialRun(Method::Rk45, block, explicitTrialSteps, goal).reached < goal;
        }
        const double goal =
            std::min(block.time() + stride * seriesPrice * seriesTrialSteps, span_.high);
        return trialRun(Method::Taylor, block, seriesTrialSteps, goal).reached >= goal;
    }

    /// `stride` is how far the method in use gets for the price of a step of Dormand-Prince.
    bool implicitIsCheaper(const StepBlock& block, double stride) {
        jacobian_.follow(rates_);
        // A step of BDF costs about three explicit ones, and a tenth of a factorisation.
        const std::size_t price =
            3 + jacobian_.layout().workToFactorise() / (rates_.tape().work() * 6 * 10);
        const bool canWait = price * restingTrialSteps <= 8 * lap_ && isAtRest(block);
        const std::size_t steps = canWait ? restingTrialSteps : implicitTrialSteps;
        if (price * steps > 8 * lap_) {
            return false;  // Not yet worth the cost of finding out.
        }
        const TrialRun implicit = trialRun(Method::Bdf, block, steps, span_.high);
        const double bySeries = block.time() + stride * static_cast<double>(price * steps);
        return !implicit.failed && (method_ != Method::Taylor || bySeries < implicit.reached) &&
               trialRun(Method::Rk45, block, price * steps, implicit.reached).reached <
                   implicit.reached;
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
        return trialRun(Method::Rk45, block, explicitTrialSteps, goal).reached >= goal;
    }

    TrialRun trialRun(Method method, const StepBlock& block, std::size_t steps, double goal) {
        const auto stepper = make(method, startAt(block));
        const TrialRun result = runTrial(*stepper, block, steps, goal);
        pastEvaluations_ += stepper->evaluations();
        return result;
    }

    Evaluator rates_;
    Range span_;
    double longest_;
    Method asked_;
    bool shortSteps_;
    std::size_t order_;  ///< Of Taylor's method.
    Method method_;
    bool stuck_ = false;
    StepForecast forecast_;
    std::size_t lap_ = shortestLap;
    std::size_t lapSteps_ = 0;
    double lapStart_;
    double lastLength_ = 0;
    double seriesLead_ = 0;  ///< The time covered by Taylor's method, less that by Dormand-Prince.
    double implicitFailure_ = -HUGE_VAL;
    std::optional<double> stiffFrom_;
    std::uint64_t pastEvaluations_ = 0;
    RateJacobian jacobian_;
    std::unique_ptr<AdaptiveStepper> active_;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeSwitchingStepper(StepperStart start, const RunPlan& plan) {
    return std::make_unique<SwitchingStepper>(std::move(start), plan);
}

}  // namespace meander
