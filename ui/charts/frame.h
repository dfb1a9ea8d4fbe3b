#pragma once

#include "charts/layout.h"

namespace meander::ui {

/// The paper, grid, axes, ticks and titles: what a slider does not change.
void paintFrame(Canvas& canvas, const Layout& layout, const Figure& figure);

/// The layers, legend and footnote, which go over the frame.
void paintContents(Canvas& canvas, const Layout& layout, const Figure& figure);

}  // namespace meander::ui
