#pragma once

#include <optional>

#include "charts/figure.h"
#include "document/ranges.h"

namespace meander::ui {

using document::boundsOf;
using document::drawable;

/// The rectangle around the samples that these axes can show; nothing if there are none.
[[nodiscard]] std::optional<View> boundsOf(const Samples& samples, const Axis& x = {},
                                           const Axis& y = {});

/// A drawable range with a narrow margin at both ends, even at zero, where equilibria lie.
[[nodiscard]] Range withMargin(Range range);

[[nodiscard]] View drawable(const View& view, const Figure& figure);

}  // namespace meander::ui
