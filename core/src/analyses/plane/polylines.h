#pragma once

#include <optional>
#include <vector>

#include "analyses/plane/zero_contour.h"

namespace meander {

[[nodiscard]] double distanceToSegment(Point point, Point a, Point b);

/// The part of a segment in the closed unit square. An end within `slack` of an edge is on it.
[[nodiscard]] std::optional<Segment> clipToUnitSquare(Segment segment, double slack);

/// Joins lines whose ends lie within `gap` of each other, and closes loops.
[[nodiscard]] std::vector<Polyline> joinEnds(const std::vector<Polyline>& lines, double gap);

/// Leaves out points that lie within `tolerance` of the line that remains.
[[nodiscard]] Polyline simplify(const Polyline& line, double tolerance);

}  // namespace meander
