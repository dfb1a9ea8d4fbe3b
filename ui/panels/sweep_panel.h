#pragma once

#include "panels/chart_panel.h"
#include "panels/sweep_figure.h"

namespace meander::ui {

/// What a parameter does over its slider's range: a family of curves, or for two a heat map.
class SweepPanel : public ChartPanel {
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
    [[nodiscard]] bool isOutdated() const override;
    void redraw() override;

    /// The setup's choice, with what it leaves open or the model lacks filled in.
    [[nodiscard]] SweepChoice choice() const;
    [[nodiscard]] SweepRequest sweepRequest() const;
    [[nodiscard]] std::optional<SweepFigure> sweepFigure() const;
    [[nodiscard]] std::optional<Pick> pickAt(std::optional<QPointF> pixels) const;
    void choose(const std::function<void(SweepChoice&)>& change);
    void fillShownMenu(QMenu& menu);

    FeedOf<SweepRequest> sweep_;
    QToolButton* firstButton_;
    QToolButton* secondButton_;
    QToolButton* shownButton_;
    Range shades_{0, 1};  ///< Like the axes, it holds still during a drag.
    std::optional<QPointF> pointer_;
};

}  // namespace meander::ui
