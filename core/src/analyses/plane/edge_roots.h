#pragma once

#include <optional>

#include "analyses/plane/plane_function.h"

namespace meander {

struct Sample {
    Point at;
    double value = 0;
};

/// Where the function passes through zero between two samples, or falls to zero at the edge of its
/// domain or of a region where it is zero. A change of sign at a pole or a jump is no root.
[[nodiscard]] std::optional<Point> findCrossing(PlaneFunction& function, Sample a, Sample b);

/// Where the function touches zero without crossing it, on a short edge with the given middle.
[[nodiscard]] std::optional<Point> findTouch(PlaneFunction& function, Sample a, Sample middle,
                                             Sample b);

}  // namespace meander
