#include "run/methods/step_control.h"

#include <algorithm>
#include <utility>

#include "run/methods/fault.h"

namespace meander {
namespace {

/// Near a pole, rounding excuses no more than this share of a variable, lest it be stepped over.
constexpr double excuseNearPole = 1e-7;
/// In time resolutions: about two millionths of the time itself.
constexpr double instant = 1e10;
/// Rounding alone puts about this much into BDF's estimate of its error.
constexpr double finestImplicitTolerance = 1e-14;
/// In tolerances. A series magnifies the rounding of the rates, so it cannot be used beyond this.
constexpr double mostNoiseAhead = 10;
/// Its reciprocal is still a number.
constexpr double leastTolerance = 1e-305;

}  // namespace

double timeToChange(std::span<const double> state, std::span<const double> rates, double longest) {
    double shortest = longest;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (state[i] != 0 && std::abs(rates[i]) > 0) {
            shortest = std::min(shortest, std::abs(state[i] / rates[i]));
        }
    }
    return shortest;
}

double floorFromZero(std::span<const double> start) {
    constexpr double depthFromZero = 1e-20;
    double smallest = 1;
    for (const double value : start) {
        smallest = value != 0 ? std::min(smallest, std::abs(value)) : smallest;
    }
    return depthFromZero * smallest;
}

ErrorNorm::ErrorNorm(Tolerances tolerances, std::span<const double> start,
                     const std::vector<bool>& proportionalRates)
    : tolerances_(tolerances), noise_(start.size()) {
    const double borrowed = floorFromZero(start);
    histories_.reserve(start.size());
    for (std::size_t i = 0; i < start.size(); ++i) {
        histories_.push_back(
            {std::abs(start[i]), start[i] != 0 ? 0 : borrowed, proportionalRates[i]});
        setPeak(histories_.back(), std::abs(start[i]));
    }
}

inline double ErrorNorm::tolerance(const History& history, double size, double noise,
                                   double jump) const {
    if (history.logarithm) {
        return tolerances_.relative + 4 * machineEpsilon * size + noise + jump;
    }
    const double excuse =
        history.nearPole ? std::min(noise, excuseNearPole * history.peak) : noise + jump;
    return tolerances_.relative * size + excuse + history.absolute;
}

void ErrorNorm::setPeak(History& history, double peak) const {
    history.peak = peak;
    const double floor =
        history.proportional ? 0 : std::max(depthBelowPeak * peak, history.startFloor);
    history.absolute = tolerances_.absolute.value_or(
        history.dwindling ? leastTolerance : tolerances_.relative * floor);
}

void ErrorNorm::setDwindling(std::size_t variable, bool dwindling) {
    histories_[variable].dwindling = dwindling;
    setPeak(histories_[variable], histories_[variable].peak);
}

double ErrorNorm::implicitTolerance(std::size_t variable, double size, double noise) const {
    return std::max({tolerance(histories_[variable], size, noise, 0),
                     finestImplicitTolerance * size, leastTolerance});
}

ErrorNorm::Measure ErrorNorm::measure(const TrialStep& step, double timeResolution) const {
    Measure worst;
    for (std::size_t i = 0; i < histories_.size(); ++i) {
        if (!isUsable(step.to[i]) || !std::isfinite(step.errors[i])) {
            return {HUGE_VAL, i};
        }
        const double size = std::max(std::abs(step.from[i]), std::abs(step.to[i]));
        // A jump in a rate cannot be placed more finely than time is resolved.
        const double jump = 8 * timeResolution * std::abs(step.lastRates[i] - step.firstRates[i]);
        const double allowed = tolerance(histories_[i], size, step.length * noise_[i], jump);
        if (std::abs(step.errors[i]) > worst.ratio * allowed) {
            worst = {std::min(std::abs(step.errors[i]) / allowed, 1e300), i};
        }
    }
    return worst;
}

double ErrorNorm::measureAhead(std::span<const double> sizes, std::span<const double> errors,
                               double length) const {
    double worst = 0;
    double sum = 0;
    for (std::size_t i = 0; i < histories_.size(); ++i) {
        const double allowed = tolerance(histories_[i], sizes[i], 0, 0);
        if (length * noise_[i] > mostNoiseAhead * allowed) {
            return HUGE_VAL;
        }
        const double ratio = errors[i] / (allowed + leastTolerance);
        worst = std::max(worst, ratio);
        sum += ratio;
    }
    return std::isnan(sum) ? sum : worst;
}

void ErrorNorm::noteAccepted(const TrialStep& step, double timeResolution) {
    const double moment = instant * timeResolution;
    for (std::size_t i = 0; i < histories_.size(); ++i) {
        History& history = histories_[i];
        const double size = history.logarithm ? 0 : std::abs(step.to[i]);
        const double rate = std::abs(step.lastRates[i]);
        if (size > history.peak) {
            history.leapTime = size > 100 * history.peak ? step.time : history.leapTime;
            setPeak(history, size);
        }
        history.nearPole = rate * moment > history.peak && rate > std::abs(step.firstRates[i]) &&
                           step.time - history.leapTime > moment;
        noise_[i] = noise_[i] > 1e-300 ? 0.9 * noise_[i] : 0;
    }
}

void ErrorNorm::noteJump(std::span<const double> state) {
    for (std::size_t i = 0; i < histories_.size(); ++i) {
        History& history = histories_[i];
        setPeak(history, std::max(history.peak, history.logarithm ? 0 : std::abs(state[i])));
        history.nearPole = false;
    }
}

void ErrorNorm::measureNoise(Evaluator& rates, const TrialStep& step) {
    rates.estimateRounding(step.time, step.from.data(), noise_.data());
}

void StepController::begin(double time, std::span<const double> state,
                           std::span<const double> rates) {
    length_ = 0.01 * timeToChange(state, rates, longest_);
    resume(time);
}

void StepController::resume(double time) {
    length_ = std::min(longest_, std::max(length_, 1e6 * timeResolution(time)));
}

bool StepController::resize(double length, double ratio) {
    constexpr double safety = 0.9;
    constexpr double memory = 0.04;
    const bool accepted = ratio <= 1;  // False for NaN.
    if (accepted) {
        const double logRatio = std::log(std::max(ratio, 1e-10));
        const double growth =
            safety * std::exp(memory * lastLogRatio_ - (0.2 - 0.75 * memory) * logRatio);
        length_ = std::min(longest_, length * std::min(growth, rejected_ ? 1.0 : 8.0));
        lastLogRatio_ = std::max(logRatio, -9.0);
    } else {
        length_ = std::min(length, length_) * std::max(0.2, safety * std::pow(ratio, -0.2));
    }
    rejected_ = !accepted;
    return accepted;
}

bool StepForecast::sample(double time, std::span<const double> from, std::span<const double> to) {
    constexpr std::uint64_t lapSteps = 50'000;
    for (std::size_t i = 0; i < to.size(); ++i) {
        motion_ += std::abs(to[i] - from[i]);
    }
    if (steps_ % lapSteps != 0) {
        return false;
    }
    const double lap = time - lapStart_;
    const bool quickening = lap > 1.5 * lastLap_;
    const bool settling = motion_ < 0.9 * lastMotion_;
    lastMotion_ = std::exchange(motion_, 0);
    lapStart_ = time;
    lastLap_ = lap;
    const auto taken = static_cast<double>(steps_);
    const double toCome = (span_.high - time) / lap * lapSteps;
    return taken >= stepLimit || (!quickening && !settling && taken + toCome > stepLimit);
}

}  // namespace meander
