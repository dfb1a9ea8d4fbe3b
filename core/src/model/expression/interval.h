#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace meander {

/// A closed set of real numbers. An infinite end means that there is no bound.
/// Arithmetic rounds outwards, and only where it is inexact, so an exact zero stays one.
struct Interval {
    double low = 0;
    double high = 0;

    constexpr Interval() = default;
    constexpr Interval(double point) : low(point), high(point) {}
    constexpr Interval(double from, double to) : low(from), high(to) {}

    [[nodiscard]] static constexpr Interval whole() {
        return {-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    }
    [[nodiscard]] static constexpr Interval none() { return {whole().high, whole().low}; }

    [[nodiscard]] bool empty() const { return !(low <= high); }
    [[nodiscard]] bool bounded() const { return std::isfinite(low) && std::isfinite(high); }
    [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
    [[nodiscard]] bool contains(Interval other) const {
        return low <= other.low && other.high <= high;
    }
    [[nodiscard]] double width() const { return high - low; }
    [[nodiscard]] double middle() const {
        return std::min(std::max(low / 2 + high / 2, low), high);
    }
    [[nodiscard]] double magnitude() const { return std::max(std::abs(low), std::abs(high)); }
    [[nodiscard]] Interval widened(double margin) const { return {low - margin, high + margin}; }

    bool operator==(const Interval&) const = default;
};

[[nodiscard]] inline Interval hull(Interval a, Interval b) {
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

[[nodiscard]] inline Interval intersection(Interval a, Interval b) {
    const Interval both{std::max(a.low, b.low), std::min(a.high, b.high)};
    return both.empty() ? Interval::none() : both;
}

// The operands must not be empty.
[[nodiscard]] inline Interval operator-(Interval a) {
    return {-a.high, -a.low};
}
[[nodiscard]] Interval operator+(Interval a, Interval b);
[[nodiscard]] Interval operator-(Interval a, Interval b);
[[nodiscard]] Interval operator*(Interval a, Interval b);
/// Unbounded where the divisor holds zero.
[[nodiscard]] Interval operator/(Interval a, Interval b);
[[nodiscard]] Interval wholePower(Interval base, int positiveExponent);
/// The operand must not be negative.
[[nodiscard]] Interval squareRoot(Interval a);

}  // namespace meander
