#pragma once

#include <string>

#include "charts/figure.h"
#include "document/requests/answer.h"
#include "document/requests/fit.h"

namespace meander::ui {

using Expectation = std::shared_ptr<const Answer<ExpectationRequest>>;

inline constexpr const char* predictionLayer = "prediction";

/// The series of the data that are drawn with this curve: one for each group.
[[nodiscard]] std::vector<std::size_t> seriesWith(const Setup& setup, const std::string& name);
[[nodiscard]] bool hasGroups(const Setup& setup);
[[nodiscard]] Ink inkOfGroup(const Observations& observations, std::size_t group);
/// Unless there are too many groups to tell apart.
void addGroupsToLegend(Figure& figure, const Observations& observations, Dash dash);

/// One curve's observations against time, over the bands of a fit that still stands. Where the
/// run's own curve does not show what is expected of them, that is drawn too.
void addObservations(Figure& figure, const Setup& setup, const Expectation& expected,
                     const std::string& name, std::size_t colour, double factor);
/// Each group's expected value at that time, likewise.
void addExpectedToCursor(Cursor& cursor, const Setup& setup, const Expectation& expected,
                         const std::string& name, std::size_t colour, double factor, double time);
/// The times at which both of the plane's variables were observed.
void addObservedStates(Figure& figure, const Setup& setup);
/// Of the observations that are drawn with this curve.
[[nodiscard]] std::optional<Range> observedRange(const Setup& setup, const std::string& name);
/// Of all that addObservations draws, as far as that lies near the observations.
[[nodiscard]] std::optional<Range> drawnRange(const Setup& setup, const Expectation& expected,
                                              const std::string& name, bool logarithmic);

/// In the data's own years or dates, if they have them.
[[nodiscard]] Axis timeAxis(const Setup& setup);

}  // namespace meander::ui
