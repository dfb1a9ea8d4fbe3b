#pragma once

#include <optional>
#include <string>
#include <vector>

#include "charts/figure.h"
#include "panels/layer_keys.h"
#include "panels/panel.h"
#include "worker/runs.h"

namespace meander::ui {

using NamedTraces = std::vector<std::pair<std::string, Trace>>;

/// The trajectories that are on show, for the charts that draw them.
struct TraceScene {
    explicit TraceScene(const Workbench& bench);

    const Setup& setup;
    const Verdicts& verdicts;
    std::optional<Trace> main;
    std::optional<Trace> comparison;
    std::vector<Trace> further;
    std::vector<Trace> pins;
    std::vector<std::size_t> pinNumbers;  ///< Of each of those, among the setup's.

    /// How the setup's pin of that number is drawn. `own` is the colour of its variable, if that
    /// must be kept.
    [[nodiscard]] Stroke strokeOfPin(std::size_t number, std::optional<Ink> own) const;
    /// The method and its step, and what fading means, for a reader who has no window.
    [[nodiscard]] QString provenance() const;

    /// The values of a variable or quantity that a fitted view must show. Wild values, from a
    /// runaway or an unstable comparison, are left to run off the chart.
    [[nodiscard]] std::optional<Range> neededRange(const std::string& name) const;
    /// Those, and the further trajectories' and pins', and the model's region if `withRegion`.
    [[nodiscard]] std::optional<Range> fittedRange(const std::string& name, bool withRegion) const;

    /// The times outside which the trace is known to be unreliable.
    [[nodiscard]] std::optional<Range> reliablePart(const Trace& trace) const;
    /// Adds a curve that runs along the trace's rows, faded where it is unreliable.
    void addCurve(Figure& figure, const Trace& trace, const Curve& curve) const;

    /// Entries for the comparison and the pins, as far as there are any.
    /// `now` is the main curve's stroke, and `keepsColours` as for strokeOfPin.
    void addToLegend(std::vector<LegendEntry>& legend, const Stroke& now,
                     bool keepsColours = false) const;
    /// Says why, if the main run or the comparison stopped short.
    [[nodiscard]] QString remark() const;
    /// All of them, each with a name for an export.
    [[nodiscard]] NamedTraces namedTraces() const;
};

/// Fixed steps that are few enough to count are drawn one by one.
[[nodiscard]] bool hasCountableSteps(const Trace& trace);
/// Its trajectories then leave the arrows, which show the rates as written.
[[nodiscard]] bool stopsAtZero(const Problem& problem, std::size_t variable);
/// `extent`, cut off at some widths of `anchor` beyond it.
[[nodiscard]] Range withinReach(Range extent, Range anchor, double widths);

inline constexpr double fadedOpacity = 0.45;
inline constexpr Stroke comparisonStroke{{Ink::Role::Muted}, 1.6, Dash::Dotted};
inline constexpr Stroke pinStroke{{Ink::Role::Text, 0, 0.25}, 2.5};

}  // namespace meander::ui
