#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "meander/range.h"

namespace meander {

/// A polynomial over one step, as Bézier control points: it stays between the least and the
/// greatest of them, and the outer two are its ends.
using Quartic = std::array<double, 5>;

/// From its values at the ends and the quarters.
[[nodiscard]] inline Quartic quarticThrough(const std::array<double, 5>& y) {
    return {y[0], (-13 * y[0] + 48 * y[1] - 36 * y[2] + 16 * y[3] - 3 * y[4]) / 12,
            (13 * (y[0] + y[4]) - 64 * (y[1] + y[3]) + 120 * y[2]) / 18,
            (-3 * y[0] + 16 * y[1] - 36 * y[2] + 48 * y[3] - 13 * y[4]) / 12, y[4]};
}

/// Whether it may leave the bounds by more than the share `slack` of their size.
[[nodiscard]] inline bool mayLeave(const Quartic& points, Range bounds, double slack) {
    return std::min({points[1], points[2], points[3]}) <
               bounds.low - slack * std::abs(bounds.low) ||
           std::max({points[1], points[2], points[3]}) >
               bounds.high + slack * std::abs(bounds.high);
}

[[nodiscard]] inline Range widened(Range bounds, double value) {
    return {std::min(bounds.low, value), std::max(bounds.high, value)};
}

/// Widens bounds that hold its ends to hold all of it, by de Casteljau's subdivision.
inline void widenOver(Quartic points, Range& bounds, double slack, int halvings = 26) {
    for (; halvings > 0 && mayLeave(points, bounds, slack); --halvings) {
        Quartic firstHalf{points[0]};
        for (std::size_t level = 1; level < points.size(); ++level) {
            for (std::size_t i = 0; i + level < points.size(); ++i) {
                points[i] = (points[i] + points[i + 1]) / 2;
            }
            firstHalf[level] = points[0];
        }
        bounds = widened(bounds, points[0]);
        // The half that reaches further goes first, since that may settle the other.
        const double centre = (bounds.low + bounds.high) / 2;
        if (std::abs(points[1] - centre) > std::abs(firstHalf[3] - centre)) {
            std::swap(points, firstHalf);
        }
        widenOver(firstHalf, bounds, slack, halvings - 1);
    }
}

}  // namespace meander
