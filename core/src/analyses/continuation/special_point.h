#pragma once

#include "analyses/continuation/branch_tracer.h"

namespace meander {

/// The state at a point of a branch, with rounding neither outside the region nor beside zero.
[[nodiscard]] State tidyStateAt(SteadyFamily& family, std::span<const double> point);
[[nodiscard]] double tidyValueAt(const SteadyFamily& family, std::span<const double> point);

/// The crossings and loose ends of all the branches, each once and explained, in order of value.
[[nodiscard]] std::vector<SpecialPoint> specialPointsOf(SteadyFamily& family,
                                                        std::span<const TracedBranch> branches);

}  // namespace meander
