#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace meander {

/// A value for each variable.
using State = std::vector<double>;

[[nodiscard]] inline double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

[[nodiscard]] inline double lengthOf(std::span<const double> vector) {
    return std::sqrt(dot(vector, vector));
}

[[nodiscard]] inline bool allFinite(std::span<const double> values) {
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

/// NaN if any entry is.
[[nodiscard]] inline double greatestMagnitude(std::span<const double> values) {
    double greatest = 0;
    for (const double value : values) {
        greatest = std::isnan(value) ? value : std::max(greatest, std::abs(value));
    }
    return greatest;
}

inline void divide(std::span<double> values, double divisor) {
    for (double& value : values) {
        value /= divisor;
    }
}

/// With each variable divided by its scale.
[[nodiscard]] inline double distanceBetween(std::span<const double> a, std::span<const double> b,
                                            std::span<const double> scales) {
    double sum = 0;
    for (std::size_t i = 0; i < scales.size(); ++i) {
        const double gap = (b[i] - a[i]) / scales[i];
        sum += gap * gap;
    }
    return std::sqrt(sum);
}

/// The length and the direction are measured in the same way.
[[nodiscard]] inline State movedAlong(State state, std::span<const double> direction, double length,
                                      std::span<const double> scales) {
    for (std::size_t i = 0; i < state.size(); ++i) {
        state[i] += length * direction[i] * scales[i];
    }
    return state;
}

/// a + factor*b.
[[nodiscard]] inline State plusMultiple(State a, double factor, std::span<const double> b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        a[i] += factor * b[i];
    }
    return a;
}

}  // namespace meander
