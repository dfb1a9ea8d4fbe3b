#pragma once

#include "document/requests/plane.h"
#include "panels/chart_panel.h"
#include "panels/start_handles.h"

namespace meander::ui {

/// The phase portrait of one variable: its rate against its value, and the flow along the axis;
/// or, for a difference equation, the cobweb.
class PhaseLinePanel : public ChartPanel {
    Q_OBJECT

public:
    enum class Form { Flow, Cobweb };

    PhaseLinePanel(const Workbench& bench, Form form);

    [[nodiscard]] bool suits(const Setup& setup) const override;
    [[nodiscard]] QString hint() const override;
    [[nodiscard]] bool followsTime() const override { return true; }
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    [[nodiscard]] std::optional<Framing> framing() override;
    void requestWorkInView() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;
    [[nodiscard]] QString remark() const override;
    void fillMenu(QMenu& menu, std::optional<int> handle) override;

    [[nodiscard]] RateRequest rateInView() const;

    bool cobweb_;
    FeedOf<RateRequest> rate_;
    FeedOf<RateExtentRequest> rateExtent_;
    StartHandles starts_;
    std::optional<double> pointedAt_;
};

}  // namespace meander::ui
