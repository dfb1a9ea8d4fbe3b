#include "panels/phase_line_panel.h"

#include <algorithm>
#include <cmath>

#include "charts/plot.h"
#include "charts/view_fit.h"
#include "document/document.h"
#include "document/time_cursor.h"
#include "export/csv_sources.h"
#include "panels/captions.h"
#include "panels/trace_scene.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

std::optional<double> rateAt(const std::vector<Polyline>& pieces, double value) {
    for (const Polyline& piece : pieces) {
        const auto after = std::ranges::upper_bound(piece, value, {}, &Point::x);
        if (after != piece.begin() && after != piece.end()) {
            const Point before = *std::prev(after);
            return std::lerp(before.y, after->y, (value - before.x) / (after->x - before.x));
        }
    }
    return std::nullopt;
}

void addFlowArrows(Figure& figure, const std::vector<Polyline>& pieces, Range values,
                   std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
        const double value = std::lerp(values.low, values.high, share);
        if (const double rate = rateAt(pieces, value).value_or(0); rate != 0) {
            figure.layers.emplace_back(Pointer{{value, 0}, {std::copysign(1.0, rate), 0}});
        }
    }
}

}  // namespace

PhaseLinePanel::PhaseLinePanel(const Workbench& bench)
    : ChartPanel(bench, "phase", tr("Phase line")),
      rate_(bench.document),
      rateExtent_(bench.document),
      starts_(bench.document, plot(), [] { return StartHandles::Axes{.across = 0}; }) {
    watch(bench.runs.main);
    watch(bench.runs.further);
    own(rate_);
    own(rateExtent_);
    addFitTool();
    connect(&plot(), &Plot::hovered, this, [this](std::optional<QPointF> pixels) {
        pointedAt_ = pixels ? std::optional(plot().toData(*pixels).x) : std::nullopt;
        plot().setTimeCursor(makeCursor());
    });
}

bool PhaseLinePanel::suits(const Setup& setup) const {
    return setup.model().variables.size() == 1;
}

QString PhaseLinePanel::hint() const {
    return tr("Click the phase line to add a start");
}

std::vector<CsvSource> PhaseLinePanel::csvSources() const {
    return {rateCurveCsv(title(), rateInView())};
}

std::optional<ChartPanel::Framing> PhaseLinePanel::framing() {
    if (bench().runs.main.isImminent() || bench().runs.further.isImminent()) {
        return std::nullopt;
    }
    const TraceScene scene(bench());
    const std::string& name = setup().model().variables.front().name;
    const Range values = scene.fittedRange(name, true).value_or(Range{});
    const Range shownValues = padded(values);
    rateExtent_.request({problemOf(setup()), values.width() > 0 ? values : shownValues});
    if (rateExtent_.isBusy()) {
        return std::nullopt;
    }
    const Range rates = rateExtent_.answer() ? rateExtent_.answer()->result : Range{};
    // The axis carries the arrows, so it keeps clear of the chart's edges.
    const Range roomy = *united(rates, Range{-0.12 * rates.width(), 0.12 * rates.width()});
    return Framing{.fit = {shownValues, padded(roomy)},
                   .needed = {scene.neededRange(name).value_or(values), rates},
                   .occasion = sharedOccasion() + QString::fromStdString(" " + name)};
}

RateRequest PhaseLinePanel::rateInView() const {
    const std::optional<double> time =
        setup().model().timeDependent ? bench().cursor.time() : std::nullopt;
    return {problemOf(setup()), view().x, time.value_or(setup().span().low)};
}

void PhaseLinePanel::requestWorkInView() {
    rate_.request(rateInView());
}

Figure PhaseLinePanel::makeFigure() const {
    const Model& model = setup().model();
    const Stroke rateStroke{Ink::ofSeries(0), 2.2};
    Figure figure{.x = {axisCaption(model.variables.front())},
                  .y = {tr("Rate of change  %1").arg(rateCaption(model, 0))},
                  .layers = {Rule{Qt::Horizontal, 0, {{Ink::Role::Text}, 1.2}}},
                  .legend = {{rateCaption(model, 0), rateStroke},
                             {tr("Start"), {.dash = Dash::None}, Symbol::Ring}}};
    if (const auto& answer = rate_.answer()) {
        for (const Polyline& piece : answer->result) {
            figure.layers.emplace_back(Curve{samplesOf(piece), rateStroke});
        }
        const std::size_t arrows = evenGrid(plot().plotArea().size()).columns;
        addFlowArrows(figure, answer->result, answer->request.value, arrows);
        if (model.timeDependent) {
            figure.footnote = tr("The rate changes with time, and is drawn for %1.")
                                  .arg(instantCaption(model, answer->request.time));
        }
    }
    starts_.addMarkers(figure);
    return figure;
}

std::optional<Cursor> PhaseLinePanel::makeCursor() const {
    if (!suits(setup()) || !rate_.answer()) {
        return std::nullopt;
    }
    const Variable& variable = setup().model().variables.front();
    const std::optional<double> time = bench().cursor.time();
    const std::optional<Trace> main = firstTraceOf(bench().runs.main);
    const std::optional<double> value =
        time && main ? main->valueAt(variable.name, *time) : pointedAt_;
    const std::optional<double> rate = value ? rateAt(rate_.answer()->result, *value) : value;
    if (!rate) {
        return std::nullopt;
    }
    const Point at{*value, *rate};
    Cursor cursor{.layers = {Rule{.at = at.x}, Marker{at, Symbol::Dot, Ink::ofSeries(0), 9},
                             Marker{{at.x, 0}, Symbol::Dot, {Ink::Role::Accent}, 11}},
                  .anchor = at};
    if (pointedAt_ && !bench().cursor.isPlaying()) {
        cursor.readOut = {
            {std::nullopt, shortCaption(variable) + "  " + numberText(at.x)},
            {Ink::ofSeries(0), rateCaption(setup().model(), 0) + "  " + numberText(at.y, 3)}};
    }
    return cursor;
}

QString PhaseLinePanel::remark() const {
    if (rate_.answer() && rate_.answer()->result.empty()) {
        return tr("The rate is undefined or infinite all over this view.");
    }
    return {};
}

void PhaseLinePanel::fillMenu(QMenu& menu, std::optional<int> handle) {
    starts_.fillMenu(menu, handle);
}

}  // namespace meander::ui
