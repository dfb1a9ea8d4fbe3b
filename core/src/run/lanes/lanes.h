#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace meander {

/// Enough to hide the cost of reading an instruction, and few enough to stay in the cache.
constexpr std::size_t laneCount = 64;

/// One number for each of many independent points. No lane's result ever depends on another lane.
struct alignas(64) Lanes : std::array<double, laneCount> {};

[[nodiscard]] inline Lanes allLanes(double value) {
    Lanes lanes;
    lanes.fill(value);
    return lanes;
}

/// A bit for each lane.
using LaneSet = std::uint64_t;

[[nodiscard]] constexpr LaneSet onlyLane(std::size_t lane) {
    return LaneSet{1} << lane;
}

template <class Visit>
void forEachLane(LaneSet lanes, const Visit& visit) {
    for (; lanes != 0; lanes &= lanes - 1) {
        visit(static_cast<std::size_t>(std::countr_zero(lanes)));
    }
}

/// Exact gives the scalar evaluator's bits. Quick has exp, log, powers, sin, cos and tanh in
/// vectors, to rounding, and may give NaN for a division by a setting that is not finite.
enum class Functions { Exact, Quick };

}  // namespace meander
