#pragma once

#include "charts/canvas.h"
#include "charts/scale.h"

namespace meander::ui {

/// Paints from back to front. Each kind of layer keeps to the view by its own geometry, because
/// SVG export ignores the painter's clip.
void paintLayers(Canvas& canvas, const Mapping& mapping, std::span<const Layer> layers);

/// The rule's ends, if it is in view.
[[nodiscard]] std::optional<QLineF> lineOf(const Rule& rule, const Mapping& mapping);

}  // namespace meander::ui
