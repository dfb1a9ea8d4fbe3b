#pragma once

#include <string>

#include "analyses/equilibria/continuum.h"

namespace meander {

struct IsolatedRoot {
    State state;
    Box enclosure;  ///< Where it is proved to lie, or else where it probably does.
};

struct RootSet {
    std::vector<IsolatedRoot> isolated;
    std::vector<RootCurve> curves;
    bool surface = false;
    std::string doubt;  ///< Why there may be others; empty if it is proved that there are none.
};

/// The most work that searchForRoots spends on a proof: under a second.
inline constexpr std::size_t proofBudget = 200'000'000;

/// Tries for a proof by subdivision, and falls back on Newton's method from many starts, the first
/// of which are the `known` roots and `guess`.
[[nodiscard]] RootSet searchForRoots(SteadyEquations& equations, const Box& region,
                                     const State& guess, std::span<const State> known,
                                     std::size_t budget = proofBudget);

}  // namespace meander
