#pragma once

#include "fitting/problem.h"

namespace meander::fitting {

/// Coordinates worth starting from: the guess; the guess and the model's own values with start
/// values read from the data; and, if every variable is observed, values that match the slopes.
[[nodiscard]] std::vector<Point> informedStarts(const Problem& problem, Samples samples,
                                                const Observations& observations,
                                                const std::stop_token& stop);

/// A point up to three decades from one of these, which depends on nothing but its number.
[[nodiscard]] Point scatteredStart(const Unknowns& unknowns, std::span<const Point> centres,
                                   std::size_t number);

}  // namespace meander::fitting
