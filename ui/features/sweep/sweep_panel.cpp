#include "features/sweep/sweep_panel.h"

#include <QLineF>

#include "charts/plot.h"
#include "document/requests/variation.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/csv_sources.h"
#include "panels/series_list.h"
#include "panels/trace_scene.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::size_t mapSideInDrag = 21;

}  // namespace

SweepPanel::SweepPanel(const Workbench& bench)
    : VaryingPanel(bench, "sweep", tr("Sweep"), {&Setup::sweep, true, true}),
      sweep_(bench.document) {
    own(sweep_);
    glanceAt(bench.runs.main);
    connect(&plot(), &Plot::clicked, this, [this](Point at) {
        if (std::optional<Pick> pick = pickAt(plot().toPixels(at))) {
            for (auto& [name, value] : pick->values) {
                value = QString::number(value, 'e', 5).toDouble();
            }
            setValues(pick->values);
        }
    });
}

QString SweepPanel::hint() const {
    return tr("Click the sweep to set the sliders");
}

std::vector<CsvSource> SweepPanel::csvSources() const {
    std::vector sources{csvOf(title(), SweepRequest(setup()))};
    if (const auto& answer = sweep_.answer(); answer && !answer->request.isMap()) {
        NamedTraces family;
        for (const Trace& trace : answer->result.family) {
            const double value = answer->result.summaries.values[0][family.size()];
            family.emplace_back(
                answer->request.options.variations[0].name + " = " + exactText(value), trace);
        }
        sources.push_back(allCurvesCsv(tr("All curves"), setup().system(), family, false));
    }
    return sources;
}

void SweepPanel::requestWork() {
    SweepRequest request(setup());
    const bool isShown = sweep_.answer() && sweep_.answer()->request == request;
    if (request.isMap() && document().isDragging() && !isShown) {
        request.options.variations[0].count = request.options.variations[1].count = mapSideInDrag;
    }
    sweep_.request(std::move(request));
    ChartPanel::requestWork();
}

std::optional<SweepFigure> SweepPanel::sweepFigure() const {
    const auto& answer = sweep_.answer();
    const VariationChoice chosen = choice();
    const auto variable =
        answer ? answer->request.problem.model().variableIndex(chosen.shown) : std::nullopt;
    return variable ? std::optional(SweepFigure{*answer, *variable, chosen.measure}) : std::nullopt;
}

std::optional<ChartPanel::Framing> SweepPanel::framing() {
    const std::optional<SweepFigure> figure = sweepFigure();
    if (sweep_.isBusy() || !figure) {
        return std::nullopt;
    }
    shades_ = figure->shades();
    View bounds = figure->bounds();
    if (!figure->answer.request.isMap() && setup().logarithmicTime()) {
        bounds.x = logarithmicSpan(TraceScene(bench()));
    }
    return Framing{bounds, bounds,
                   QString("%1 %2 ").arg(bounds.x.low).arg(bounds.x.high) + choiceOccasion()};
}

Figure SweepPanel::makeFigure() const {
    const std::optional<SweepFigure> sweep = sweepFigure();
    if (!sweep) {
        return {};
    }
    Figure figure = sweep->figure(shades_);
    const SweepRequest& request = sweep->answer.request;
    figure.x.logarithmic |= !request.isMap() && setup().logarithmicTime();
    if (&request.problem.model() != &setup().model()) {
        return figure;
    }
    if (request.isMap()) {
        const std::vector<Variation>& varied = request.options.variations;
        figure.layers.emplace_back(
            Marker{{currentValue(setup(), varied[0].name), currentValue(setup(), varied[1].name)},
                   Symbol::Ring,
                   {},
                   11});
        figure.legend.push_back({tr("Sliders"), {.dash = Dash::None}, Symbol::Ring});
    } else if (const std::optional<Trace> main = firstTraceOf(bench().runs.main)) {
        const Stroke stroke{{}, 2.2, setup().model().discrete ? Dash::Dotted : Dash::Solid};
        figure.layers.emplace_back(Curve{sweep->curveOf(*main), stroke});
        figure.legend.push_back(
            {assignmentCaption(setup(), request.options.variations[0].name), stroke});
    }
    return figure;
}

std::optional<SweepPanel::Pick> SweepPanel::pickAt(std::optional<QPointF> pixels) const {
    const std::optional<SweepFigure> sweep = sweepFigure();
    if (!pixels || !sweep || &sweep->answer.request.problem.model() != &setup().model()) {
        return std::nullopt;
    }
    const std::vector<Variation>& varied = sweep->answer.request.options.variations;
    Pick pick;
    QString reading = shortCaption(setup().model().variables[sweep->variable]) + "  ";
    if (sweep->answer.request.isMap()) {
        const std::optional<std::size_t> run = sweep->runAt(plot().toData(*pixels));
        if (!run) {
            return std::nullopt;
        }
        pick.cursor.anchor = sweep->placeOf(*run);
        pick.values = {{varied[0].name, pick.cursor.anchor.x},
                       {varied[1].name, pick.cursor.anchor.y}};
        reading += sweep->valueOf(*run) ? numberText(*sweep->valueOf(*run)) : tr("stops short");
    } else {
        double reach = 16;
        for (std::size_t i = 0; i < sweep->answer.result.family.size(); ++i) {
            const Samples curve = sweep->curveOf(sweep->answer.result.family[i]);
            if (const auto row = plot().nearestSample(curve, *pixels, reach)) {
                pick.cursor.anchor = {curve.x[*row], curve.y[*row]};
                pick.values = {{varied[0].name, sweep->answer.result.summaries.values[0][i]}};
                reach = QLineF(plot().toPixels(pick.cursor.anchor), *pixels).length();
            }
        }
        reading += numberText(pick.cursor.anchor.y);
    }
    for (const auto& [name, value] : pick.values) {
        pick.cursor.readOut.push_back(
            {{}, valueSymbol(setup().model(), name) + " = " + numberText(value, 4)});
    }
    pick.cursor.readOut.push_back({{}, reading});
    pick.cursor.layers.emplace_back(
        Marker{pick.cursor.anchor, Symbol::Ring, {Ink::Role::Accent}, 8});
    return pick.values.empty() ? std::nullopt : std::optional(pick);
}

std::optional<Cursor> SweepPanel::makeCursor() const {
    const std::optional<Pick> pick = pickAt(pointer());
    return pick ? std::optional(pick->cursor) : std::nullopt;
}

}  // namespace meander::ui
