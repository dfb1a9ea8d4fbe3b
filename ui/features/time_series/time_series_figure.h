#pragma once

#include "charts/figure.h"
#include "panels/data_layers.h"
#include "panels/series_list.h"
#include "panels/trace_scene.h"

namespace meander::ui {

/// The curves, axes and legend. `times` is the part in view.
[[nodiscard]] Figure timeSeriesFigure(const TraceScene& scene, const Magnification& magnification,
                                      const View& view, const Expectation& expected);

[[nodiscard]] Cursor timeSeriesCursor(const TraceScene& scene, const Magnification& magnification,
                                      double time, const Expectation& expected);

}  // namespace meander::ui
