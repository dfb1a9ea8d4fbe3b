#pragma once

#include <span>
#include <vector>

#include "model/expression/interval.h"
#include "numerics/tolerances.h"
#include "numerics/vectors.h"

namespace meander {

using Box = std::vector<Interval>;

[[nodiscard]] State middleOf(const Box& box);
/// Reaches `share` of each coordinate's size, plus `scaleShare` of its scale, to either side.
[[nodiscard]] Box boxAround(const State& state, double share, double scaleShare,
                            std::span<const double> scales);
[[nodiscard]] bool contains(const Box& outer, const Box& inner);
[[nodiscard]] bool contains(const Box& box, const State& state);
[[nodiscard]] bool overlap(const Box& a, const Box& b);
[[nodiscard]] State clampedTo(const Box& box, State state);

/// Zero, or a strikingly short decimal, if there is one within the tolerance; else the value.
[[nodiscard]] double roundedWithin(double value, double tolerance);

/// Of length 1, with each variable divided by its scale.
[[nodiscard]] State directionBetween(const State& from, const State& to,
                                     std::span<const double> scales);

}  // namespace meander
