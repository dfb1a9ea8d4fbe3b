#pragma once

#include "analyses/fitting/descent.h"

namespace meander::fitting {

/// The share of a fit's progress that the search stands for.
constexpr double searchShare = 0.9;
/// In coordinates: fits that are closer are one.
constexpr double distinctFits = 0.02;

struct Found {
    /// The best, followed by a few others that are as good. Its rss is infinite if no run reached
    /// the last sample.
    std::vector<Trial> equals;
    bool confirmed = false;  ///< It ended before its limit, or several starts led to so good a fit.
    std::size_t tried = 0;
    std::vector<Trial> runnersUp;  ///< The next few valleys, which a likelihood may prefer.
};

/// Many rough fits, from these starts and from others around them. The result is the same for any
/// number of threads.
[[nodiscard]] Found search(const Problem& problem, Samples samples,
                           const std::vector<Point>& starts, Incumbent& incumbent,
                           const Supervision& supervision);

}  // namespace meander::fitting
