#pragma once

#include "analyses/equilibria/steady_equations.h"

namespace meander {

using RootCurve = std::vector<State>;

/// How the roots spread out from one of them.
struct Spread {
    enum class Kind { Isolated, Curve, Surface };

    Kind kind = Kind::Isolated;
    State direction;  ///< Along a curve, in scaled variables.
};

[[nodiscard]] Spread spreadOfRoots(SteadyEquations& equations, const State& root);

/// Follows a curve of roots both ways, until it ends, closes or leaves the region.
[[nodiscard]] RootCurve traceRootCurve(SteadyEquations& equations, const Box& region,
                                       const State& root, const State& direction);

/// Whether a state is as near to a traced curve as the true curve may be.
[[nodiscard]] bool liesOn(const RootCurve& curve, const State& state,
                          std::span<const double> scales);

}  // namespace meander
