#pragma once

#include "analyses/cycles/shooting.h"
#include "meander/cycle.h"

namespace meander {

/// The orbit itself, or the shorter one that it goes round several times. `strobe` is the
/// time of which a fixed period is a multiple.
[[nodiscard]] std::optional<Lap> withLeastPeriod(Flow& flow, Shooting& shooting, Lap orbit,
                                                 double strobe);

/// Everything about a closed orbit: its curve, ranges, multipliers, stability and explanation. One
/// that is a single point is not found.
[[nodiscard]] Cycle describeOrbit(Flow& flow, const Shooting& shooting, const Lap& orbit,
                                  double strobe);

}  // namespace meander
