#pragma once

#include <cmath>
#include <numeric>
#include <span>

namespace meander {

[[nodiscard]] inline double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

[[nodiscard]] inline double lengthOf(std::span<const double> vector) {
    return std::sqrt(dot(vector, vector));
}

}  // namespace meander
