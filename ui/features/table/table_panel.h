#pragma once

#include "document/requests/table.h"
#include "panels/panel.h"
#include "worker/feed.h"

class QLabel;

namespace meander::ui {

class ValueTable;

/// The solution's values at round times, beside the exact ones and a second method's.
class TablePanel : public Panel {
    Q_OBJECT

public:
    explicit TablePanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    void requestWork() override;
    void redraw() override;
    void fillSpacingMenu(QMenu& menu);
    [[nodiscard]] TableRequest tableRequest() const;

    FeedOf<TableRequest> columns_;
    ValueTable* table_;
    QLabel* remark_;
    QToolButton* spacingButton_;
};

}  // namespace meander::ui
