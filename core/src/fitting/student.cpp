#include "fitting/student.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace meander::fitting {
namespace {

/// The probability that |t| < sqrt(degrees)*tan(angle): Abramowitz and Stegun, 26.7.3 and 26.7.4.
double probabilityWithin(double angle, std::size_t degrees) {
    const bool odd = degrees % 2 == 1;
    const double cosine = std::cos(angle);
    double term = odd ? cosine : 1;
    double sum = 0;
    for (std::size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
        sum += term;
        term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
    }
    sum *= std::sin(angle);
    return odd ? 2 * (angle + sum) / std::numbers::pi : sum;
}

}  // namespace

double studentFactor(std::size_t degreesOfFreedom) {
    const auto degrees = static_cast<double>(degreesOfFreedom);
    if (degreesOfFreedom > 5000) {
        constexpr double normal = 1.959963984540054;
        return normal + normal * (normal * normal + 1) / (4 * degrees);
    }
    double low = 0;
    double high = std::numbers::pi / 2;
    while (high - low > 1e-14) {
        const double middle = std::midpoint(low, high);
        (probabilityWithin(middle, degreesOfFreedom) < 0.95 ? low : high) = middle;
    }
    return std::sqrt(degrees) * std::tan(low);
}

}  // namespace meander::fitting
