#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "meander/range.h"
#include "numerics/tolerances.h"

namespace meander {

/// The times start + i*spacing, with the last interval shortened to end on the end of the span.
class TimeGrid {
public:
    TimeGrid(Range span, double spacing)
        : span_(span),
          spacing_(spacing),
          intervals_(static_cast<std::int64_t>(countIntervals(span, spacing))) {}

    /// How far apart two times in the span may be through rounding alone.
    static double rounding(Range span) {
        return 4 * machineEpsilon * std::max(std::abs(span.low), std::abs(span.high));
    }

    /// A remainder that is only rounding makes no interval: 0.3/0.1 is three.
    static double countIntervals(Range span, double spacing) {
        return std::max(1.0, std::ceil((span.width() - rounding(span)) / spacing - 1e-9));
    }

    [[nodiscard]] std::int64_t intervals() const { return intervals_; }
    [[nodiscard]] double at(std::int64_t index) const {
        return index < intervals_ ? span_.low + static_cast<double>(index) * spacing_ : span_.high;
    }
    /// The interval that holds a time. One that ends there, up to rounding, does not.
    [[nodiscard]] std::int64_t intervalOf(double time) const {
        const double reach = time - span_.low + 2 * rounding({span_.low, time});
        return std::min(intervals_ - 1, static_cast<std::int64_t>(reach / spacing_));
    }
    /// Of the interval that starts at `index`.
    [[nodiscard]] double length(std::int64_t index) const {
        return index + 1 < intervals_ ? spacing_ : span_.high - at(index);
    }

private:
    Range span_;
    double spacing_;
    std::int64_t intervals_;
};

/// The greatest of 1, 2 or 5 times a power of ten that is no more than a positive `value`.
[[nodiscard]] double roundDown(double value);

}  // namespace meander
