#pragma once

#include <limits>

namespace meander {

/// The gap between 1 and the next double.
inline constexpr double machineEpsilon = std::numeric_limits<double>::epsilon();

}  // namespace meander
