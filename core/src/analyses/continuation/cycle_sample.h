#pragma once

#include "analyses/continuation/collocation.h"

namespace meander {

/// A cycle on a branch, with its multipliers.
struct CycleSample : CyclePoint {
    static constexpr double neutral = 1e-9;  ///< A log multiplier this small may be zero.
    std::vector<std::complex<double>> logMultipliers;

    [[nodiscard]] std::ptrdiff_t unstableCount() const {
        return std::ranges::count_if(logMultipliers, [](auto value) { return value.real() > 0; });
    }
    /// The logarithm of the multiplier that is nearest to the unit circle.
    [[nodiscard]] std::complex<double> critical() const {
        return logMultipliers.empty() ? 0 : std::ranges::min(logMultipliers, {}, [](auto value) {
            return std::abs(value.real());
        });
    }
    [[nodiscard]] bool hyperbolic() const { return std::abs(critical().real()) > neutral; }
    [[nodiscard]] Stability stability() const {
        if (logMultipliers.empty()) {
            return Stability::Undecided;
        }
        if (std::ranges::any_of(logMultipliers,
                                [](auto value) { return value.real() > neutral; })) {
            return Stability::Unstable;
        }
        return hyperbolic() ? Stability::Stable : Stability::Neutral;
    }
};

}  // namespace meander
