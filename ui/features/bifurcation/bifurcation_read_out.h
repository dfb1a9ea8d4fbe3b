#pragma once

#include <QPointF>

#include "features/bifurcation/bifurcation_figure.h"

namespace meander::ui {

class Plot;

/// What to say of the marked point or the cycle at these pixels, if there is one.
[[nodiscard]] std::optional<Cursor> bifurcationReadOut(const BifurcationFigure& source,
                                                       const Plot& plot, QPointF pixels);

}  // namespace meander::ui
