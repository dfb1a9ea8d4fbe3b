#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "meander/range.h"

namespace meander::inline document {

[[nodiscard]] inline bool canShow(double value, bool logarithmic) {
    return std::isfinite(value) && (!logarithmic || value > 0);
}

/// The least and greatest of the values that an axis can show; nothing if there are none.
[[nodiscard]] std::optional<Range> boundsOf(std::span<const double> values,
                                            bool logarithmic = false);

[[nodiscard]] std::optional<Range> united(std::optional<Range> first, std::optional<Range> second);

/// A drawable range with this share of its width added at each end. An end at zero stays there.
[[nodiscard]] Range padded(Range range, bool logarithmic = false, double share = 0.05);

/// The range itself if an axis can show it; otherwise a near one that is finite, rises, and is wide
/// enough for distinct labels.
[[nodiscard]] Range drawable(Range range, bool logarithmic = false);

}  // namespace meander::inline document
