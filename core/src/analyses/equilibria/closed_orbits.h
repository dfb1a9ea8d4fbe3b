#pragma once

#include "analyses/equilibria/modes.h"
#include "analyses/equilibria/steady_equations.h"

namespace meander {

/// Looks for evidence, which is not proof, that solutions near a linear centre of differential
/// equations neither approach nor leave: a symmetry that reverses time, or orbits that close.
[[nodiscard]] bool orbitsSeemClosed(SteadyEquations& equations, const State& centre,
                                    std::span<const Mode> modes);

}  // namespace meander
