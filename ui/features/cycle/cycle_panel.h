#pragma once

#include "panels/panel.h"

class QLabel;
class QScrollArea;

namespace meander::ui {

class ValueTable;

/// What the main trajectory does in the long run, and the closed orbit if it tends to one.
class CyclePanel : public Panel {
    Q_OBJECT

public:
    explicit CyclePanel(const Workbench& bench);

    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    void requestWork() override;
    void redraw() override;

    QLabel* explanation_;
    QLabel* figures_;
    ValueTable* ranges_;
    QScrollArea* page_;
};

}  // namespace meander::ui
