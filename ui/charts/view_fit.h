#pragma once

#include "charts/figure.h"
#include "document/ranges.h"

namespace meander::ui {

using document::drawable;

/// A drawable range with a narrow margin at both ends, even at zero, where equilibria lie.
[[nodiscard]] Range withMargin(Range range);

[[nodiscard]] View drawable(const View& view, const Figure& figure);

}  // namespace meander::ui
