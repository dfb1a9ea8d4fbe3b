#pragma once

#include "analyses/fitting/problem.h"
#include "numerics/random.h"

namespace meander::fitting {

/// Coordinates worth starting from: the guess; the guess and the model's own values with start
/// values read from the data; and, if every variable is observed, values that match the slopes.
[[nodiscard]] std::vector<Point> informedStarts(const Problem& problem, Samples samples,
                                                const std::stop_token& stop);

/// A point up to three decades from one of these.
[[nodiscard]] Point scatteredStart(const Unknowns& unknowns, std::span<const Point> centres,
                                   Random& random);

}  // namespace meander::fitting
