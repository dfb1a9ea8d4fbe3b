#pragma once

#include "charts/figure.h"
#include "document/requests/plane.h"
#include "panels/trace_scene.h"

namespace meander::ui {

using PlaneAnswer = FeedOf<PlaneRequest>::Shared;

/// Field, nullclines and trajectories in the plane of the setup's axes. `picture` may be null.
[[nodiscard]] Figure phasePlaneFigure(const TraceScene& scene, const PlaneAnswer& picture,
                                      const std::vector<Layer>& behindPaths);

/// A trace's path in that plane; empty if it lacks either variable.
[[nodiscard]] Samples pathOf(const Trace& trace, const Setup& setup);

}  // namespace meander::ui
