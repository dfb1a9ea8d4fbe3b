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

/// a + factor*b.
[[nodiscard]] inline State plusMultiple(State a, double factor, std::span<const double> b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        a[i] += factor * b[i];
    }
    return a;
}

}  // namespace meander
