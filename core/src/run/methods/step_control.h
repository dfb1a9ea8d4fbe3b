#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numerics/tolerances.h"
#include "run/evaluate/evaluator.h"
#include "run/methods/run_plan.h"
#include "run/methods/time_grid.h"

namespace meander {

/// A step that has been tried, with its estimated error.
struct TrialStep {
    double time = 0;
    double length = 0;
    std::span<const double> from;
    std::span<const double> to;
    std::span<const double> firstRates;
    std::span<const double> lastRates;
    std::span<const double> errors;
};

/// The least change of time that counts.
[[nodiscard]] inline double timeResolution(Range span, double time) {
    return machineEpsilon * std::max(std::abs(time), 1e-9 * std::min(span.width(), 1.0));
}

/// The time in which the fastest variable changes by its own size, or `longest` if that is less.
[[nodiscard]] double timeToChange(std::span<const double> state, std::span<const double> rates,
                                  double longest);

/// A variable keeps its relative accuracy down to this share of its own peak.
constexpr double depthBelowPeak = 1e-30;

/// Below this share it is looked at, to see whether it dwindles with a group and needs no floor.
constexpr double dwindledShare = 1e-15;

/// One that starts at zero has no scale yet, so it borrows a share of the smallest other's.
[[nodiscard]] double floorFromZero(std::span<const double> start);

/// Decides how much error each variable may take on in a step.
class ErrorNorm {
public:
    struct Measure {
        double ratio = 0;  ///< Of error to tolerance; infinite if the step is not usable at all.
        std::size_t variable = 0;
    };

    ErrorNorm(Tolerances tolerances, std::span<const double> start,
              const std::vector<bool>& proportionalRates);

    /// The worst variable's error. `timeResolution` is the least change of time that counts.
    [[nodiscard]] Measure measure(const TrialStep& step, double timeResolution) const;

    /// The worst ratio of `errors` to what a step of this length would be allowed in variables of
    /// these sizes.
    /// It is not finite if one of them is not, or if rounding swamps the tolerance.
    [[nodiscard]] double measureAhead(std::span<const double> sizes, std::span<const double> errors,
                                      double length) const;

    /// For BDF, in a variable of this size that rounding moves by `noise` in a step.
    [[nodiscard]] double implicitTolerance(std::size_t variable, double size, double noise) const;

    void noteAccepted(const TrialStep& step, double timeResolution);

    void noteJump(std::span<const double> state);

    /// Finds the rounding error of the rates at the step's start: no step can do better than that.
    void measureNoise(Evaluator& rates, const TrialStep& step);

    /// The greatest magnitude so far.
    [[nodiscard]] double peak(std::size_t variable) const { return histories_[variable].peak; }
    [[nodiscard]] const Tolerances& tolerances() const { return tolerances_; }

    /// Whether the variable is a factor of its own rate.
    [[nodiscard]] bool isProportional(std::size_t variable) const {
        return histories_[variable].proportional;
    }
    /// The size below which the variable's accuracy is no longer relative.
    [[nodiscard]] double floor(std::size_t variable) const {
        return histories_[variable].absolute / tolerances_.relative;
    }
    [[nodiscard]] bool hasAllButVanished(std::size_t variable, double value) const {
        const History& history = histories_[variable];
        return std::abs(value) <= std::max(dwindledShare * history.peak, history.startFloor);
    }
    /// Whether the variable shrinks in proportion with a group, and so has no floor.
    [[nodiscard]] bool isDwindling(std::size_t variable) const {
        return histories_[variable].dwindling;
    }
    /// This takes effect at once.
    void setDwindling(std::size_t variable, bool dwindling);
    /// Whether states hold the logarithm of the variable's magnitude in its place.
    [[nodiscard]] bool isLogarithm(std::size_t variable) const {
        return histories_[variable].logarithm;
    }
    void setLogarithm(std::size_t variable, bool logarithm) {
        histories_[variable].logarithm = logarithm;
    }

private:
    struct History {
        double peak = 0;
        double startFloor = 0;
        bool proportional = false;
        bool logarithm = false;
        bool dwindling = false;
        double leapTime = -HUGE_VAL;  ///< When it last rose from next to nothing.
        bool nearPole = false;        ///< Its rate is enormous and still climbing.
        double absolute = 0;          ///< The tolerance that it has at any size.
    };

    void setPeak(History& history, double peak) const;
    [[nodiscard]] double tolerance(const History& history, double size, double noise,
                                   double jump) const;

    Tolerances tolerances_;
    std::vector<History> histories_;
    std::vector<double> noise_;
};

/// Proportional-integral step control (Gustafsson, 1991) for a fifth-order method, as in DOPRI5.
class StepController {
public:
    StepController(Range span, double longestStep) : span_(span), longest_(longestStep) {}

    /// Starts from a small part of the time in which the fastest variable changes by its own size.
    void begin(double time, std::span<const double> state, std::span<const double> rates);

    /// Keeps the length through a jump, unless it had shrunk to next to nothing.
    void resume(double time);

    /// Where the next step from `time` should end.
    [[nodiscard]] double target(double time) const {
        // Stretching the last step a little avoids a sliver after it.
        return time + 1.01 * length_ >= span_.high ? span_.high : time + length_;
    }

    /// Takes in a step's error ratio, and returns whether the step stands.
    bool judge(double length, double ratio) {
        // A length that is within about 10% of the best is kept. The processor can then start on
        // the next step without waiting for this one's error.
        if (ratio > 0.25 && ratio < 0.75 && !rejected_) {
            lastLogRatio_ = -0.8;  // About the middle of that band.
            return true;
        }
        return resize(length, ratio);
    }

    [[nodiscard]] double timeResolution(double time) const {
        return meander::timeResolution(span_, time);
    }
    [[nodiscard]] bool collapsed(double time) const { return length_ < 2 * timeResolution(time); }

private:
    bool resize(double length, double ratio);

    Range span_;
    double longest_;
    double length_ = 0;
    double lastLogRatio_ = 0;
    bool rejected_ = false;
};

/// Forecasts from a run's progress whether it will pass the step limit.
class StepForecast {
public:
    explicit StepForecast(Range span) : span_(span) {}

    /// Counts an accepted step. True once the forecast is that the step limit will be passed. A run
    /// that is quickening, or whose motion is dying away, is given more time.
    bool hopeless(double time, std::span<const double> from, std::span<const double> to) {
        return ++steps_ % stepsPerSample == 0 && sample(time, from, to);
    }

private:
    static constexpr std::uint64_t stepsPerSample = 25;

    bool sample(double time, std::span<const double> from, std::span<const double> to);

    Range span_;
    std::uint64_t steps_ = 0;
    double lapStart_ = span_.low;
    double lastLap_ = 0;
    double motion_ = 0;  ///< Of all the variables, in a sample of this lap's steps.
    double lastMotion_ = 0;
};

}  // namespace meander
