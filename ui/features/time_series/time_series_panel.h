#pragma once

#include "document/requests/fit.h"
#include "document/requests/plane.h"
#include "features/time_series/landmark_marks.h"
#include "panels/chart_panel.h"
#include "panels/series_list.h"
#include "panels/start_handles.h"

namespace meander::ui {

/// The variables against time; for one variable, over its slope field.
class TimeSeriesPanel : public ChartPanel {
    Q_OBJECT

public:
    explicit TimeSeriesPanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] bool followsTime() const override { return true; }
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    [[nodiscard]] std::optional<Framing> framing() override;
    void requestWork() override;
    void requestWorkInView() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] FieldSource fieldSource() const override;
    void fillMenu(QMenu& menu, std::optional<int> handle) override;
    void redraw() override;

    /// The values axis is that of the model's only variable.
    [[nodiscard]] bool isOneVariableForm() const;
    [[nodiscard]] bool hasSlopes() const;
    [[nodiscard]] bool showsSlopes() const;
    void fillScaleMenu(QMenu& menu);
    void fillCurveMenu(QMenu& menu);

    FeedOf<SlopeRequest> slopes_;
    FeedOf<ExpectationRequest> expected_;
    StartHandles starts_;
    Magnification magnification_;  ///< Part of the axes, so it too holds still during a drag.
    QToolButton* curvesButton_;
    QToolButton* peaksButton_;
    QToolButton* levelButton_;
    QToolButton* logButton_;
    LandmarkMarks* landmarks_;
};

}  // namespace meander::ui
