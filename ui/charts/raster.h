#pragma once

#include "charts/canvas.h"
#include "charts/scale.h"

namespace meander::ui {

void paintRaster(Canvas& canvas, const Mapping& mapping, const Raster& raster);

/// The ramp from bottom to top.
void paintColourBar(Canvas& canvas, const QRectF& box);

}  // namespace meander::ui
