#pragma once

#include "document/requests/plane.h"
#include "meander/fit.h"
#include "panels/panel.h"
#include "panels/trace_scene.h"

namespace meander::ui {

// The curves on screen may be thinned, so each of these solves again and writes every row.

/// The trajectories one after another, each with its name in the first column.
[[nodiscard]] CsvSource allCurvesCsv(const QString& title, const System& system,
                                     const NamedTraces& traces, bool withExact);

/// The trajectories, nullclines and field, one after another, named in the first column.
[[nodiscard]] CsvSource phasePlaneCsv(const QString& title, const TraceScene& scene,
                                      const PlaneRequest& plane);

[[nodiscard]] CsvSource rateCurveCsv(const QString& title, const RateRequest& rate);

/// A row for each estimate, with its standard error and 95% interval.
[[nodiscard]] CsvSource estimatesCsv(const QString& title, const Fit& fit);

}  // namespace meander::ui
