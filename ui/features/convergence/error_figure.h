#pragma once

#include <optional>

#include "charts/figure.h"
#include "meander/convergence.h"
#include "panels/value_table.h"

namespace meander::ui {

/// The error study as a log-log chart, against the step or against the cost.
struct ErrorFigure {
    const ConvergenceStudy& study;
    bool againstCost = false;

    /// Where a run is drawn. An error that is infinite or out of sight is put at the view's edge.
    [[nodiscard]] Point pointOf(const ConvergenceRun& run, const View& view) const;
    /// Nothing if the study has no runs.
    [[nodiscard]] std::optional<View> bounds() const;
    [[nodiscard]] Figure figure(const Model& model, const View& view, double currentStep,
                                bool stepInUse) const;
};

[[nodiscard]] Ink inkOf(Method method);
/// "unstable", or empty for a sound run.
[[nodiscard]] QString standingCaption(const ConvergenceRun& run);
/// A row for each step and a column for each method, with the orders last.
[[nodiscard]] TableContent errorTable(std::shared_ptr<const ConvergenceStudy> study);

}  // namespace meander::ui
