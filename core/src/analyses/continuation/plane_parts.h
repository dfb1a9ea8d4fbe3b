#pragma once

#include <span>
#include <vector>

#include "meander/phase_plane.h"

namespace meander {

/// A connected part of the unit square.
struct PlanePart {
    std::vector<Point> samples;  ///< Its middle, and then points spread to its far ends.
    double clearance = 0;        ///< From the middle to the nearest curve or edge.
    double area = 0;
};

/// The parts into which curves divide the unit square, roomiest first, without the slivers.
[[nodiscard]] std::vector<PlanePart> partsBetween(std::span<const Polyline> curves);

}  // namespace meander
