#pragma once

#include "analyses/fitting/descent.h"

namespace meander::fitting {

/// The share of a fit's progress that the search stands for.
constexpr double searchShare = 0.9;

/// The best of many rough fits, from these starts and from others around them. It is the same for
/// any number of threads. Its rss is infinite if no run reached the last sample.
[[nodiscard]] Trial search(const Problem& problem, Samples samples,
                           const std::vector<Point>& starts, Incumbent& incumbent,
                           const Supervision& supervision);

}  // namespace meander::fitting
