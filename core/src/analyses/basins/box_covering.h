#pragma once

#include <optional>
#include <stop_token>

#include "analyses/basins/attractor_set.h"

namespace meander {

/// Follows a trajectory to see whether it keeps moving within a set to which its neighbours return.
/// Unset if it does not, if that attractor is known already, or if cancelled. `mostSteps` is the
/// number of steps that the neighbours are given.
[[nodiscard]] std::optional<BoxCovering> findCovering(const Subsystem& subsystem,
                                                      const AttractorSet& known,
                                                      std::span<const double> coordinates,
                                                      int mostSteps, const std::stop_token& stop);

}  // namespace meander
