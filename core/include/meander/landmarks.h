#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "meander/solve.h"

namespace meander {

struct Landmark {
    double time = 0;
    double value = 0;
    bool rising = true;  ///< The curve rises up to it: a peak, or an upward crossing.
};

struct Landmarks {
    std::vector<Landmark> found;  ///< In order of time; at most mostLandmarks.
    bool more = false;            ///< There are further ones.
    Outcome outcome;
};

inline constexpr std::size_t mostLandmarks = 1000;

// Each solves with the options and locates its instants between the steps, as accurately as the
// method allows. `name` is a variable or a named quantity. Each throws InputError.

/// The peaks and troughs inside the span. Wiggles at the level of the solver's error do not count.
[[nodiscard]] Landmarks findTurningPoints(const System& system, const Conditions& conditions,
                                          std::string_view name, const SolveOptions& options = {},
                                          const Supervision& supervision = {});

[[nodiscard]] Landmarks findCrossings(const System& system, const Conditions& conditions,
                                      std::string_view name, double level,
                                      const SolveOptions& options = {},
                                      const Supervision& supervision = {});

}  // namespace meander
