#pragma once

#include <cstddef>

// Boost.Math does the work, behind this header, since it is slow to compile. Bad arguments give
// NaN.
namespace meander {

/// 95% of the normal distribution lies within this many standard deviations.
constexpr double normalFactor = 1.959963984540054;

/// The t such that 95% of Student's distribution lies between -t and t.
[[nodiscard]] double studentFactor(std::size_t degreesOfFreedom);
/// The share of it that lies between -t and t.
[[nodiscard]] double studentShare(std::size_t degreesOfFreedom, double t);

[[nodiscard]] double digammaOf(double x);
[[nodiscard]] double trigammaOf(double x);
/// The regularised incomplete gamma function P(a, x), or its complement.
[[nodiscard]] double gammaShare(double a, double x, bool complement);
/// The regularised incomplete beta function I_x(a, b), or its complement.
[[nodiscard]] double betaShare(double a, double b, double x, bool complement);

}  // namespace meander
