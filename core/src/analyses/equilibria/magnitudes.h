#pragma once

#include "meander/system.h"
#include "numerics/vectors.h"

#include <stop_token>

namespace meander {

/// A rough run, as long as a few hundred steps allow.
struct Glimpse {
    std::vector<Range> visited;  ///< Short of the last rush of a runaway.
    State last;
    State mean;  ///< Of its later half, which is near the middle of an oscillation.
    std::size_t work = 0;
};

[[nodiscard]] Glimpse glimpseFrom(const System& system, Conditions conditions, double spans,
                                  std::uint64_t steps, const std::stop_token& stop);

/// The sizes that a model's numbers and its trajectory suggest for its variables.
struct Magnitudes {
    Magnitudes(const System& system, const Conditions& conditions, const std::stop_token& stop);

    /// Which variables cannot fall from zero while the others are of their typical sizes and signs.
    [[nodiscard]] std::vector<bool> keptNonnegative(const System& system,
                                                    const Conditions& conditions) const;

    Glimpse run;
    State typical;  ///< Never zero.
    State numbers;  ///< The sizes of the rates' constants and parameters, and their reciprocals.
    double greatest = 1;  ///< Of all those.
    /// For a variable inside a sine, the change that makes one radian; else 0.
    State radians;
};

}  // namespace meander
