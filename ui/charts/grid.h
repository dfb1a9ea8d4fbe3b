#pragma once

#include "charts/layout.h"

namespace meander::ui {

/// Has Qt Charts draw the grid, the axis lines and the major tick marks.
void paintGrid(Canvas& canvas, const Layout& layout);

}  // namespace meander::ui
