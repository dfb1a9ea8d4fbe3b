#pragma once

#include "document/requests/equilibria.h"
#include "panels/panel.h"
#include "worker/feed.h"

class QLabel;
class QScrollArea;

namespace meander::ui {

class EquilibriumDetails;
class ValueTable;

/// A row for each equilibrium in view, linked to its marker, and the details of the selected one.
class EquilibriaPanel : public Panel {
    Q_OBJECT

public:
    explicit EquilibriaPanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    void requestWork() override;
    void redraw() override;
    void resizeEvent(QResizeEvent* event) override;
    void showSelection();
    /// How many of those that a wide search found lie outside the region on show.
    [[nodiscard]] std::size_t countOutOfView() const;

    ValueTable* table_;
    QLabel* count_;
    QLabel* remark_;
    QToolButton* showAll_;
    EquilibriumDetails* details_;
    QScrollArea* page_;
    bool redrawing_ = false;
};

}  // namespace meander::ui
