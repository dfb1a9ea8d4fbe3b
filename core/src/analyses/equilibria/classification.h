#pragma once

#include "analyses/equilibria/modes.h"
#include "analyses/equilibria/steady_equations.h"

namespace meander {

/// `enclosure` is where the true equilibrium lies, which sets the eigenvalues' errors.
[[nodiscard]] Equilibrium classify(SteadyEquations& equations, const State& state,
                                   const Box& enclosure);

/// At a point of a curve of equilibria, leaving aside the motion along it.
[[nodiscard]] Stability stabilityAcrossCurve(SteadyEquations& equations, const State& state);

}  // namespace meander
