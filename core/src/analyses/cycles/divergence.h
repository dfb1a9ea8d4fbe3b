#pragma once

#include "analyses/cycles/flow.h"

namespace meander {

/// What becomes of a small disturbance in the long run.
enum class Divergence { Grows, Steady, Shrinks, Unknown };

/// Follows a neighbour of the trajectory, and pulls it back in after each `lap` (Benettin, Galgani,
/// Giorgilli and Strelcyn, 1980). For a forced model, a lap must be a multiple of its period.
[[nodiscard]] Divergence divergenceFrom(Flow& flow, State state, double lap, const Units& units);

}  // namespace meander
