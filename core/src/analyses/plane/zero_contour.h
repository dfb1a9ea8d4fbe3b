#pragma once

#include <array>
#include <vector>

#include "analyses/plane/plane_function.h"
#include "run/evaluate/watch.h"

namespace meander {

using Segment = std::array<Point, 2>;

/// The side of the smallest cell that traceZeros looks at, as a share of the view.
constexpr double finestCell = 1.0 / 3000;

/// Short segments along the function's zeros, in no order, over a little more than the unit square.
/// Their ends are zeros to within rounding. `share` is the progress to report.
[[nodiscard]] std::vector<Segment> traceZeros(PlaneFunction& function, Watch& watch, double share);

}  // namespace meander
