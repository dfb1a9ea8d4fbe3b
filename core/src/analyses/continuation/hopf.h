#pragma once

#include "analyses/continuation/steady_family.h"

namespace meander {

/// From the sign of the first Lyapunov coefficient, at a Hopf point of differential equations.
[[nodiscard]] SpecialPoint::Criticality criticalityAt(SteadyFamily& family,
                                                      std::span<const double> point,
                                                      double frequency);

}  // namespace meander
