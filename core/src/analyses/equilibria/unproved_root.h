#pragma once

#include <optional>

#include "analyses/equilibria/steady_equations.h"

// Roots that Krawczyk's test cannot prove: multiple ones, those on a curve of roots, and those at a
// kink or the edge of a domain.
namespace meander {

/// Runs Newton's method, and returns where it ends if the equations vanish there within rounding.
/// A pole, a jump, 0/0, and a place where a rate has merely faded away do not count.
[[nodiscard]] std::optional<State> settleOnRoot(SteadyEquations& equations, State start,
                                                std::span<const State> held = {});

/// Judges a point in the same way. Coordinates that are zero but for rounding become zero.
[[nodiscard]] std::optional<State> credibleRoot(SteadyEquations& equations, const State& state);

/// Rounding blurs a root of multiplicity m by the m-th root of the precision. This finds the place
/// within the blur at which the Jacobian is singular.
[[nodiscard]] State sharpened(SteadyEquations& equations, const State& root);

/// Whether two credible roots lie in the same blur.
[[nodiscard]] bool sameRoot(SteadyEquations& equations, const State& a, const State& b);

/// In scaled variables. Roots that stretch further than this are a continuum.
inline constexpr double widestBlur = 2e-3;

}  // namespace meander
