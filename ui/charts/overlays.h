#pragma once

#include "charts/canvas.h"
#include "charts/scale.h"

namespace meander::ui {

/// The cursor's layers, and its read-out beside the anchor and inside the plot.
void paintCursor(Canvas& canvas, const Mapping& mapping, const Cursor& cursor);

/// A banner at the top of the plot.
void paintNotice(Canvas& canvas, const QRectF& area, const QString& text, bool trouble);

}  // namespace meander::ui
