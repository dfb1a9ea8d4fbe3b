#include "integrate/step_control.h"

#include <algorithm>
#include <bit>

#include "integrate/fault.h"
#include "integrate/time_grid.h"

namespace meander {
namespace {

/// A variable keeps its relative accuracy down to this share of its own peak.
constexpr double depthBelowPeak = 1e-30;
/// One that starts at zero has no scale yet, so it borrows this share of the smallest other's.
constexpr double depthFromZero = 1e-20;
/// Rounding excuses no more than this share of a variable, or else a pole could be stepped over.
constexpr double greatestExcuse = 1e-7;

}  // namespace

ErrorNorm::ErrorNorm(Tolerances tolerances, std::span<const double> start)
    : tolerances_(tolerances),
      peaks_(start.size()),
      noise_(start.size()),
      nudged_(start.size()),
      nudgedRates_{nudged_, nudged_} {
    noteAccepted(start);
    double smallest = 1;
    for (const double peak : peaks_) {
        smallest = peak > 0 ? std::min(smallest, peak) : smallest;
    }
    for (const double peak : peaks_) {
        startFloors_.push_back(peak > 0 ? 0 : depthFromZero * smallest);
    }
}

ErrorNorm::Measure ErrorNorm::measure(const TrialStep& step, double timeResolution) const {
    Measure worst;
    for (std::size_t i = 0; i < peaks_.size(); ++i) {
        if (!isUsable(step.to[i]) || !std::isfinite(step.errors[i])) {
            return {HUGE_VAL, i};
        }
        const double size = std::max(std::abs(step.from[i]), std::abs(step.to[i]));
        const double floor = std::max(depthBelowPeak * peaks_[i], startFloors_[i]);
        // A jump in a rate cannot be placed more finely than time is resolved.
        double excuse = 8 * timeResolution * std::abs(step.lastRates[i] - step.firstRates[i]) +
                        step.length * noise_[i];
        if (peaks_[i] > 0) {
            excuse = std::min(excuse, greatestExcuse * std::max(peaks_[i], 1.0));
        }
        const double tolerance = tolerances_.relative * size + excuse +
                                 tolerances_.absolute.value_or(tolerances_.relative * floor);
        if (std::abs(step.errors[i]) > worst.ratio * tolerance) {
            worst = {std::min(std::abs(step.errors[i]) / tolerance, 1e300), i};
        }
    }
    return worst;
}

void ErrorNorm::noteAccepted(std::span<const double> state) {
    for (std::size_t i = 0; i < peaks_.size(); ++i) {
        peaks_[i] = std::max(peaks_[i], std::abs(state[i]));
        noise_[i] = noise_[i] > 1e-300 ? 0.9 * noise_[i] : 0;
    }
}

std::uint64_t ErrorNorm::probeNoise(Evaluator& rates, const TrialStep& step) {
    // The signs differ from probe to probe, so that no difference of variables always cancels.
    const std::uint64_t signs = ++probes_ * 0x9E3779B97F4A7C15;
    for (std::size_t side = 0; side < 2; ++side) {
        const double nudge = (side == 0 ? 4 : -4) * epsilon;
        for (std::size_t i = 0; i < nudged_.size(); ++i) {
            const bool flipped = (std::rotl(signs, static_cast<int>(i % 64) + 1) & 1U) != 0;
            nudged_[i] = step.from[i] * (1 + (flipped ? -nudge : nudge));
        }
        rates(step.time * (1 + nudge), nudged_.data(), nudgedRates_[side].data());
    }
    for (std::size_t i = 0; i < noise_.size(); ++i) {
        // Noise shows on both sides, and a jump on only one.
        const double up = std::abs(nudgedRates_[0][i] - step.firstRates[i]);
        const double down = std::abs(nudgedRates_[1][i] - step.firstRates[i]);
        if (std::isfinite(up + down)) {
            noise_[i] = std::max(noise_[i], std::min(up, down));
        }
    }
    return 2;
}

void StepController::begin(std::span<const double> state, std::span<const double> rates) {
    length_ = longest_ / 100;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (state[i] != 0 && std::abs(rates[i]) > 0) {
            length_ = std::min(length_, 0.01 * std::abs(state[i] / rates[i]));
        }
    }
    length_ = std::min(longest_, std::max(length_, 1e6 * timeResolution(span_.low)));
}

double StepController::target(double time) const {
    // Stretching the last step a little avoids a sliver after it.
    return time + 1.01 * length_ >= span_.high ? span_.high : time + length_;
}

bool StepController::judge(double length, double ratio) {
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

double StepController::timeResolution(double time) const {
    return epsilon * std::max(std::abs(time), 1e-9 * std::min(span_.width(), 1.0));
}

bool StepController::hopeless(double time) {
    constexpr std::uint64_t lapSteps = 50'000;
    if (++steps_ % lapSteps != 0) {
        return false;
    }
    const double lap = time - lapStart_;
    const bool quickening = lap > 1.5 * lastLap_;
    lapStart_ = time;
    lastLap_ = lap;
    const auto taken = static_cast<double>(steps_);
    const double toCome = (span_.high - time) / lap * lapSteps;
    return taken >= stepLimit || (!quickening && taken + toCome > stepLimit);
}

}  // namespace meander
