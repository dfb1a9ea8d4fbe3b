#pragma once

#include <limits>

namespace meander {

/// The gap between 1 and the next double.
inline constexpr double machineEpsilon = std::numeric_limits<double>::epsilon();
inline constexpr double nearUnderflow = 1e-300;  ///< Not far above the least normal double.

// Shares of a value's size, or of its scale.
inline constexpr double fewRoundings = 1e-15;      ///< The error of a few operations.
inline constexpr double manyRoundings = 1e-14;     ///< Of some tens of them.
inline constexpr double formulaRounding = 1e-13;   ///< Of a whole formula, with room to spare.
inline constexpr double negligibleShare = 1e-12;   ///< Of a long calculation: less counts as zero.
inline constexpr double negligibleGrowth = 1e-10;  ///< Of a Jacobian: a slower mode is neutral.
inline constexpr double unseenShare = 1e-9;  ///< A change too small to show in a printed number.

}  // namespace meander
