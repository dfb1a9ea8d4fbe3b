#pragma once

#include "analyses/continuation/steady_family.h"

namespace meander {

/// From the sign of the first Lyapunov coefficient (Kuznetsov, 2004), at a Hopf point of a flow.
[[nodiscard]] SpecialPoint::Criticality criticalityAt(SteadyFamily& family,
                                                      std::span<const double> point,
                                                      double frequency);

}  // namespace meander
