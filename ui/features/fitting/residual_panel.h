#pragma once

#include "document/requests/fit.h"
#include "panels/chart_panel.h"
#include "worker/feed.h"

namespace meander::ui {

/// What the model leaves unexplained in the data, against time.
class ResidualPanel : public ChartPanel {
    Q_OBJECT

public:
    explicit ResidualPanel(const Workbench& bench);

    [[nodiscard]] bool suits(const Setup& setup) const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    void requestWork() override;
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] QString remark() const override;

    FeedOf<MisfitRequest> misfit_;
};

}  // namespace meander::ui
