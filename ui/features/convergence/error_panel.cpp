#include "features/convergence/error_panel.h"

#include <QLayout>
#include <QLineF>
#include <QToolButton>

#include "charts/plot.h"
#include "document/ranges.h"
#include "features/convergence/error_figure.h"
#include "panels/captions.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr const char* costKey = "error:cost";
constexpr const char* figuresKey = "error:figures";

}  // namespace

ErrorPanel::ErrorPanel(const Workbench& bench)
    : ChartPanel(bench, "error", tr("Error vs dt")),
      study_(bench.document, JobLane::Priority::Background),
      table_(new ValueTable(tr("Errors"))),
      costButton_(addSwitchTool("cost", tr("Cost"),
                                tr("Show the error against the work that it takes"),
                                [this](bool on) { setShown(costKey, on); })),
      figuresButton_(addSwitchTool("figures", tr("Numbers"), tr("Show the errors as a table"),
                                   [this](bool on) { setShown(figuresKey, on); })) {
    own(study_);
    table_->hide();
    layout()->addWidget(table_);
    trackPointer();

    connect(&plot(), &Plot::clicked, this, [this](Point at) {
        if (const auto picked = runNear(plot().toPixels(at))) {
            adopt(picked->method, picked->run.dt);
        }
    });
    connect(table_, &ValueTable::activated, this, [this](const QModelIndex& cell) {
        if (study_.answer() && cell.column() > 0) {
            const MethodConvergence& method = study_.answer()->result.methods.at(cell.column() - 1);
            if (std::cmp_less(cell.row(), method.runs.size())) {
                adopt(method.method, method.runs[cell.row()].dt);
            }
        }
    });
    connect(&bench.document, &Document::modelSwitched, this, [this] { table_->setContent({}); });
}

QString ErrorPanel::hint() const {
    return tr("Click a point to solve with that method and step");
}

std::vector<CsvSource> ErrorPanel::csvSources() const {
    return {csvOf(title(), StudyRequest(setup()))};
}

void ErrorPanel::requestWork() {
    if (!whyNot().isEmpty()) {
        study_.clear();
        return;
    }
    study_.request(StudyRequest(setup()));
    ChartPanel::requestWork();
}

ErrorFigure ErrorPanel::errorFigure() const {
    return {study_.answer()->result, setup().isShown(costKey, false)};
}

std::optional<ChartPanel::Framing> ErrorPanel::framing() {
    if (study_.isBusy() || !study_.answer()) {
        return std::nullopt;
    }
    const ErrorFigure figure = errorFigure();
    std::optional<View> bounds = figure.bounds();
    if (!bounds) {
        return std::nullopt;
    }
    if (!figure.againstCost && setup().usesStep()) {
        bounds->x = *united(bounds->x, Range{setup().step(), setup().step()});
    }
    return Framing{.fit = {padded(bounds->x, true), padded(bounds->y, true)},
                   .needed = *bounds,
                   .occasion = sharedOccasion() + (figure.againstCost ? " cost" : " step")};
}

Figure ErrorPanel::makeFigure() const {
    if (!study_.answer()) {
        return {.x = {tr("Step dt"), true}, .y = {tr("Error"), true}};
    }
    return errorFigure().figure(setup().model(), view(), setup().step(), setup().usesStep());
}

std::optional<Cursor> ErrorPanel::makeCursor() const {
    const std::optional<PickedRun> picked = runNear(pointer());
    if (!picked) {
        return std::nullopt;
    }
    const ConvergenceRun& run = picked->run;
    const Point at = errorFigure().pointOf(run, view());
    const QString standing = standingCaption(run);
    return Cursor{
        .layers = {Marker{at, Symbol::Ring, inkOf(picked->method), 13}},
        .anchor = at,
        .readOut = {
            {inkOf(picked->method), methodCaption({.method = picked->method, .dt = run.dt})},
            {std::nullopt, tr("Error %1").arg(numberText(run.error, 3)) +
                               (standing.isEmpty() ? QString() : ", " + standing)},
            {std::nullopt, tr("%1 evaluations").arg(run.evaluations)}}};
}

QString ErrorPanel::whyNot() const {
    return refusal(Analysis::ErrorStudy);
}

bool ErrorPanel::showsPlot() const {
    return !setup().isShown(figuresKey, false);
}

QString ErrorPanel::remark() const {
    if (!study_.answer()) {
        return {};
    }
    return QString::fromStdString(study_.answer()->result.outcome.message);
}

bool ErrorPanel::isOutdated() const {
    return ChartPanel::isOutdated() || (study_.isBusy() && !study_.answer());
}

void ErrorPanel::redraw() {
    ChartPanel::redraw();
    const bool asTable = whyNot().isEmpty() && !showsPlot();
    costButton_->setChecked(setup().isShown(costKey, false));
    costButton_->setVisible(!asTable);
    figuresButton_->setChecked(asTable);
    table_->setVisible(asTable);
    if (const auto& answer = study_.answer(); answer && asTable) {
        table_->setContent(errorTable({answer, &answer->result}));
        table_->setEnabled(!plot().isDimmed());
    }
}

std::optional<ErrorPanel::PickedRun> ErrorPanel::runNear(std::optional<QPointF> pixels) const {
    if (!pixels || !study_.answer()) {
        return std::nullopt;
    }
    std::optional<PickedRun> nearest;
    double reach = 14;
    for (const MethodConvergence& method : study_.answer()->result.methods) {
        for (const ConvergenceRun& run : method.runs) {
            const QPointF at = plot().toPixels(errorFigure().pointOf(run, view()));
            if (const double distance = QLineF(at, *pixels).length(); distance < reach) {
                reach = distance;
                nearest = {method.method, run};
            }
        }
    }
    return nearest;
}

void ErrorPanel::adopt(Method method, double dt) {
    document().edit(tr("adopting a method and step"),
                    [&](Setup& edited) { adoptSolver(edited, {.method = method, .dt = dt}); });
}

}  // namespace meander::ui
