#pragma once

#include "charts/figure.h"
#include "document/requests/answer.h"
#include "document/requests/run.h"
#include "document/requests/sweep.h"

namespace meander::ui {

/// One variable of a sweep as a chart: a family of curves, or a heat map.
struct SweepFigure {
    const Answer<SweepRequest>& answer;
    std::size_t variable = 0;
    VariationChoice::Measure measure = VariationChoice::Measure::Final;

    [[nodiscard]] View bounds() const;
    /// What the colour bar must cover.
    [[nodiscard]] Range shades() const;
    [[nodiscard]] Figure figure(Range colourRange) const;

    [[nodiscard]] Samples curveOf(const Trace& trace) const;
    /// In a heat map, the run whose cell holds the point.
    [[nodiscard]] std::optional<std::size_t> runAt(Point at) const;
    [[nodiscard]] Point placeOf(std::size_t run) const;
    /// Nothing for a run that stopped short.
    [[nodiscard]] std::optional<double> valueOf(std::size_t run) const;
};

}  // namespace meander::ui
