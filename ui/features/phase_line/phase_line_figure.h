#pragma once

#include <optional>

#include "charts/figure.h"
#include "document/requests/plane.h"
#include "panels/trace_scene.h"

namespace meander::ui {

using RateAnswer = FeedOf<RateRequest>::Shared;

/// The curve's height between its points; nothing in a gap.
[[nodiscard]] std::optional<double> heightAt(const std::vector<Polyline>& pieces, double x);

// `rate` may be null.
[[nodiscard]] Figure phaseLineFigure(const Model& model, const RateAnswer& rate,
                                     std::size_t arrows);
/// The map's graph, the diagonal, and each orbit as steps between the two.
[[nodiscard]] Figure cobwebFigure(const TraceScene& scene, const RateAnswer& rate);

}  // namespace meander::ui
