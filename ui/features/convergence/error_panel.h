#pragma once

#include "document/requests/error_study.h"
#include "panels/chart_panel.h"
#include "worker/feed.h"

namespace meander::ui {

struct ErrorFigure;
class ValueTable;

/// How the error of Euler, Heun and RK4 falls with the step.
class ErrorPanel : public ChartPanel {
    Q_OBJECT

public:
    explicit ErrorPanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;
    [[nodiscard]] QString whyNot() const override;

private:
    struct PickedRun {
        Method method;
        ConvergenceRun run;
    };

    void requestWork() override;
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] bool isOutdated() const override;
    [[nodiscard]] bool showsPlot() const override;
    void redraw() override;

    /// There must be an answer.
    [[nodiscard]] ErrorFigure errorFigure() const;
    [[nodiscard]] std::optional<PickedRun> runNear(std::optional<QPointF> pixels) const;
    void adopt(Method method, double dt);

    FeedOf<StudyRequest> study_;
    ValueTable* table_;
    QToolButton* costButton_;
    QToolButton* figuresButton_;
};

}  // namespace meander::ui
