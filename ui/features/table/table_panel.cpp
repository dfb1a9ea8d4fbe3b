#include "features/table/table_panel.h"

#include <QMenu>

#include <algorithm>
#include <cmath>

#include "controls/choice_menu.h"
#include "controls/small_widgets.h"
#include "meander/csv.h"
#include "panels/tool_menu.h"
#include "panels/value_table.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

TableContent contentOf(const FeedOf<TableRequest>::Shared& answer) {
    TableContent content{.rows = static_cast<int>(answer->result.values.front().size())};
    for (const std::string& name : answer->result.names) {
        content.headers << QString::fromStdString(name);
    }
    content.cell = [answer](int row, int column) {
        const double value = answer->result.values[column][row];
        const bool isError = answer->result.names[column].starts_with("error in ");
        return std::isfinite(value) ? numberText(value, isError ? 3 : 7) : QStringLiteral("–");
    };
    content.copiedCell = [answer](int row, int column) {
        const double value = answer->result.values[column][row];
        return std::isfinite(value) ? QString::fromStdString(exactText(value)) : QString();
    };
    return content;
}

}  // namespace

TablePanel::TablePanel(const Workbench& bench)
    : Panel(bench, "table", tr("Table")),
      columns_(bench.document),
      table_(new ValueTable(title())),
      remark_(named("table:remark", makeLabel({}))),
      spacingButton_(addMenuTool("every", tr("Choose the spacing of the rows"),
                                 [this](QMenu& menu) { fillSpacingMenu(menu); })) {
    own(columns_);
    keepInSight(*tools());
    remark_->setWordWrap(true);
    remark_->hide();
    setLayout(makeColumn({remark_, table_}, {.margins = {10, 2, 6, 6}}));

    connect(&bench.document, &Document::modelSwitched, this, [this] { table_->setContent({}); });
}

QString TablePanel::hint() const {
    return tr("Select cells and copy them into a spreadsheet");
}

std::vector<CsvSource> TablePanel::csvSources() const {
    const auto write = [request = tableRequest()](std::ostream& out,
                                                  const Supervision& supervision) {
        const Columns columns = request.compute(supervision);
        CsvWriter csv(out);
        for (const std::string& name : columns.names) {
            csv.text(name);
        }
        csv.endRow();
        for (std::size_t row = 0; row < columns.values.front().size(); ++row) {
            for (const std::vector<double>& column : columns.values) {
                csv.number(column[row]);
            }
            csv.endRow();
        }
        return columns.outcome;
    };
    return {{title(), write}};
}

TableRequest TablePanel::tableRequest() const {
    TableRequest request{.problem = setup().problem(),
                         .options = setup().solver(),
                         .every = chosenRowSpacing(setup())};
    if (setup().comparison && !setup().model().discrete) {
        request.comparison = setup().solver(*setup().comparison);
    }
    return request;
}

void TablePanel::requestWork() {
    columns_.request(tableRequest());
}

void TablePanel::redraw() {
    const auto& answer = columns_.answer();
    table_->setContent(answer ? contentOf(answer) : TableContent{});
    table_->setEnabled(setup().source->valid && !columns_.isStale());
    spacingButton_->setText(tr("Every %1").arg(numberText(tableRequest().every, 4)));

    QString remark = trouble();
    if (remark.isEmpty() && answer && answer->result.outcome.reason != Termination::Cancelled) {
        remark = QString::fromStdString(answer->result.outcome.message);
    }
    const bool waiting = remark.isEmpty() && !answer && columns_.progress();
    setRole(remark_, waiting ? Role::Muted : Role::Problem);
    setTextOrHide(*remark_, waiting ? tr("Computing…") : remark);
}

void TablePanel::fillSpacingMenu(QMenu& menu) {
    const double current = tableRequest().every;
    for (const double spacing : rowSpacingsOf(setup())) {
        addTick(menu, numberText(spacing, 4), spacing == current, [this, spacing](bool) {
            document().edit(tr("spacing the rows"),
                            [spacing](Setup& edited) { edited.rowSpacing = spacing; });
        });
    }
}

}  // namespace meander::ui
