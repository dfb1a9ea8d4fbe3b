#pragma once

#include <string>

#include "charts/figure.h"
#include "document/setup.h"

namespace meander::ui {

/// One curve's observations against time, over the confidence band of a fit that still stands.
void addObservations(Figure& figure, const Setup& setup, const std::string& name,
                     std::size_t colour, double factor);
/// The times at which both of the plane's variables were observed.
void addObservedStates(Figure& figure, const Setup& setup);
/// Of the observations of that name.
[[nodiscard]] std::optional<Range> observedRange(const Setup& setup, const std::string& name);

/// In the data's own years or dates, if they have them.
[[nodiscard]] Axis timeAxis(const Setup& setup);

}  // namespace meander::ui
