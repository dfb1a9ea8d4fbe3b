#pragma once

#include "document/table_points.h"
#include "panels/chart_panel.h"

namespace meander::ui {

/// Draws a model's tables and inputs. The points of a typed table can be dragged.
class InputPanel : public ChartPanel {
    Q_OBJECT

public:
    explicit InputPanel(const Workbench& bench);

    [[nodiscard]] bool suits(const Setup& setup) const override { return hasTables(setup.model()); }
    [[nodiscard]] QString hint() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] bool isOutdated() const override { return false; }
    void redraw() override;
    void fillChoices(QMenu& menu);
    void move(std::size_t point, Point to);
    [[nodiscard]] std::size_t chosenAmong(const std::vector<ShownTable>& tables) const;
    [[nodiscard]] ShownTable chosen() const;

    QToolButton* choice_;
};

}  // namespace meander::ui
