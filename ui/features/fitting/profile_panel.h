#pragma once

#include "document/dataset.h"
#include "panels/chart_panel.h"

namespace meander::ui {

/// How much worse the last fit gets as one value is held away from its estimate.
class ProfilePanel : public ChartPanel {
    Q_OBJECT

public:
    explicit ProfilePanel(const Workbench& bench);

    [[nodiscard]] bool suits(const Setup& setup) const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] bool isOutdated() const override { return false; }
    void redraw() override;
    void fillChoices(QMenu& menu);
    [[nodiscard]] const Profile& chosen() const;

    QToolButton* choice_;
};

}  // namespace meander::ui
