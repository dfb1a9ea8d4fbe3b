#pragma once

#include "charts/figure.h"
#include "document/settings.h"

namespace meander::ui {

// The keys under which a FigureStyle knows the parts of a figure that is not yet styled.
[[nodiscard]] std::string axisKey(const Figure& plain, FigurePart::Kind side);
[[nodiscard]] std::string curveKey(const LegendEntry& plain);

[[nodiscard]] Ink inkOfColour(std::size_t colour);

/// All but the limits, which belong to the view.
void applyStyle(Figure& figure, const FigureStyle& style);

/// Gives a cursor's marks the colours of the curves that they follow.
void applyStyle(Cursor& cursor, const Figure& plain, const FigureStyle& style);

}  // namespace meander::ui
