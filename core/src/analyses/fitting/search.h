#pragma once

#include "analyses/fitting/descent.h"

namespace meander::fitting {

/// The share of a fit's progress that the search stands for.
constexpr double searchShare = 0.9;
/// In coordinates: fits that are closer are one.
constexpr double distinctFits = 0.02;

/// The best of many rough fits, from these starts and from others around them, followed by a few
/// others that are as good. They are the same for any number of threads. The rss is infinite if no
/// run reached the last sample.
[[nodiscard]] std::vector<Trial> search(const Problem& problem, Samples samples,
                                        const std::vector<Point>& starts, Incumbent& incumbent,
                                        const Supervision& supervision);

}  // namespace meander::fitting
