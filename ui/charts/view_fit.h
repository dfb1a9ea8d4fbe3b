#pragma once

#include <optional>
#include <span>

#include "charts/figure.h"

namespace meander::ui {

/// The least and greatest of the values that an axis can show; nothing if there are none.
[[nodiscard]] std::optional<Range> boundsOf(std::span<const double> values,
                                            bool logarithmic = false);

/// The rectangle around the samples that these axes can show; nothing if there are none.
[[nodiscard]] std::optional<View> boundsOf(const Samples& samples, const Axis& x = {},
                                           const Axis& y = {});

[[nodiscard]] std::optional<Range> united(std::optional<Range> first, std::optional<Range> second);

/// A drawable range with this share of its width added at each end. An end at zero stays there.
[[nodiscard]] Range padded(Range range, bool logarithmic = false, double share = 0.05);

/// A drawable range with a narrow margin at both ends, even at zero, where equilibria lie.
[[nodiscard]] Range withMargin(Range range);

/// The range itself if an axis can show it; otherwise a near one that is finite, rises, and is wide
/// enough for distinct labels.
[[nodiscard]] Range drawable(Range range, bool logarithmic = false);
[[nodiscard]] View drawable(const View& view, const Figure& figure);

}  // namespace meander::ui
