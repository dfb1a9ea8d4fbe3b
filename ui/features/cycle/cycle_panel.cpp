#include "features/cycle/cycle_panel.h"

#include <QScrollArea>

#include "controls/small_widgets.h"
#include "features/equilibria/equilibrium_details.h"
#include "features/equilibria/findings.h"
#include "panels/captions.h"
#include "panels/value_table.h"
#include "state/document.h"
#include "theme/number_text.h"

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

}  // namespace

CyclePanel::CyclePanel(const Workbench& bench)
    : Panel(bench, "cycle", tr("Cycle")),
      explanation_(named("cycle:explanation", makeLabel({}))),
      figures_(named("cycle:figures", makeParagraph(Role::Muted))),
      ranges_(new ValueTable(tr("Ranges over the cycle"), 6)) {
    watch(bench.findings.cycles);
    explanation_->setWordWrap(true);
    page_ = addScrollingPage({explanation_, figures_, ranges_});
    connect(&bench.document, &Document::modelSwitched, this, &CyclePanel::redraw);
}

std::vector<CsvSource> CyclePanel::csvSources() const {
    return {csvOf(title(), CycleRequest{setup().problem()})};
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
