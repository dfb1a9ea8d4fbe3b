#pragma once

#include <optional>
#include <stop_token>

#include "analyses/basins/atlas.h"

namespace meander {

/// Follows a trajectory to see whether it keeps moving within a set to which its neighbours return.
/// Unset if it does not, if the atlas accounts for it already, or if cancelled. `patience` is the
/// number of steps that the neighbours are given.
[[nodiscard]] std::optional<Haunt> findHaunt(const Subsystem& subsystem, const Atlas& atlas,
                                             std::span<const double> bearings, int patience,
                                             const std::stop_token& stop);

}  // namespace meander
