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

// Lengths and directions are measured with each variable divided by its scale.
[[nodiscard]] double distanceBetween(const State& a, const State& b,
                                     std::span<const double> scales);
[[nodiscard]] State directionBetween(const State& from, const State& to,
                                     std::span<const double> scales);
[[nodiscard]] State movedAlong(State state, const State& direction, double length,
                               std::span<const double> scales);

}  // namespace meander
