#include "panels/cycle_panel.h"

#include <QScrollArea>

#include "controls/small_widgets.h"
#include "document/document.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/equilibrium_details.h"
#include "panels/findings.h"
#include "panels/value_table.h"
#include "theme/number_text.h"
#include "worker/runs.h"

namespace meander::ui {
namespace {

TableContent rangesOf(const FeedOf<CycleRequest>::Shared& answer) {
    return {.headers = {CyclePanel::tr("Variable"), CyclePanel::tr("Least"),
                        CyclePanel::tr("Greatest")},
            .rows = static_cast<int>(answer->result.ranges.size()),
            .cell =
                [answer](int row, int column) {
                    const Range range = answer->result.ranges[row];
                    return column == 0
                               ? shortCaption(answer->request.problem.model().variables[row])
                               : numberText(column == 1 ? range.low : range.high);
                },
            .alignment = Qt::AlignLeft};
}

Outcome writeCycle(std::ostream& out, const Model& model, const Cycle& cycle) {
    if (!cycle.found) {
        throw InputError("There is no cycle to export. " + cycle.explanation);
    }
    CsvWriter csv(out);
    csv.text(model.timeName);
    for (const Variable& variable : model.variables) {
        csv.text(variable.name);
    }
    csv.endRow();
    for (std::size_t row = 0; row < cycle.times.size(); ++row) {
        csv.number(cycle.times[row]);
        for (const std::vector<double>& values : cycle.variables) {
            csv.number(values[row]);
        }
        csv.endRow();
    }
    return cycle.outcome;
}

}  // namespace

CyclePanel::CyclePanel(const Workbench& bench)
    : Panel(bench, "cycle", tr("Cycle")),
      explanation_(makeLabel({})),
      figures_(makeParagraph(Role::Muted)),
      ranges_(new ValueTable) {
    watch(bench.findings.cycles);
    explanation_->setObjectName("cycle:explanation");
    explanation_->setWordWrap(true);
    figures_->setObjectName("cycle:figures");
    ranges_->setAccessibleName(tr("Ranges over the cycle"));
    ranges_->setMostRowsInSight(6);
    page_ = addScrollingPage({explanation_, figures_, ranges_});
    connect(&bench.document, &Document::modelSwitched, this, &CyclePanel::redraw);
}

std::vector<CsvSource> CyclePanel::csvSources() const {
    return {{title(), [request = CycleRequest{problemOf(setup())}](std::ostream& out,
                                                                   const Supervision& supervision) {
                 return writeCycle(out, request.problem.model(), request.compute(supervision));
             }}};
}

void CyclePanel::requestWork() {
    bench().findings.seekCycle();
}

void CyclePanel::redraw() {
    const auto answer = bench().findings.cycle();
    const bool found = answer && answer->result.found;
    page_->setEnabled(setup().source->valid);
    if (answer) {
        explanation_->setText(QString::fromStdString(answer->result.explanation));
    } else {
        explanation_->setText(trouble().isEmpty() ? tr("Following the trajectory…") : trouble());
    }
    figures_->setVisible(found);
    ranges_->setVisible(found);
    if (found) {
        const QString period = numberText(answer->result.period, 7) + u' ' +
                               QString::fromStdString(setup().model().timeUnit);
        figures_->setText(tr("Period %1. Multipliers %2.")
                              .arg(period.trimmed(), spectrumText(answer->result.multipliers, 4)));
        ranges_->setContent(rangesOf(answer));
    }
}

}  // namespace meander::ui
