#pragma once

#include "features/sweep/sweep_figure.h"
#include "panels/varying_panel.h"
#include "worker/feed.h"

namespace meander::ui {

/// What a parameter does over its slider's range: a family of curves, or for two a heat map.
class SweepPanel : public VaryingPanel {
    Q_OBJECT

public:
    explicit SweepPanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    /// A run under the pointer.
    struct Pick {
        Assignments values;
        Cursor cursor;
    };

    void requestWork() override;
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;

    [[nodiscard]] std::optional<SweepFigure> sweepFigure() const;
    [[nodiscard]] std::optional<Pick> pickAt(std::optional<QPointF> pixels) const;

    FeedOf<SweepRequest> sweep_;
    Range shades_{0, 1};  ///< Like the axes, it holds still during a drag.
};

}  // namespace meander::ui
