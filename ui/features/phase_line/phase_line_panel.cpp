#include "features/phase_line/phase_line_panel.h"

#include "charts/plot.h"
#include "charts/view_fit.h"
#include "features/equilibria/findings_layers.h"
#include "features/phase_line/phase_line_figure.h"
#include "panels/captions.h"
#include "panels/csv_sources.h"
#include "panels/trace_scene.h"
#include "state/document.h"
#include "state/time_cursor.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

/// From zero to where a map's graph has come down from its peak; just zero if it has none near.
Range humpOf(const Problem& problem, double greatest) {
    constexpr int samples = 400;
    constexpr double reach = 20;
    Point peak;
    for (int i = 1; i <= samples && greatest > 0; ++i) {
        const double value = reach * greatest * std::pow(static_cast<double>(i) / samples, 2);
        const double next =
            problem.system
                .rates(problem.conditions, problem.conditions.timeOfStart(), std::array{value})
                .front();
        if (next > peak.y) {
            peak = {value, next};
        } else if (peak.y > 0 &&
                   (next < peak.y / 6 || (value > 5 * peak.x && next < 0.9 * peak.y))) {
            return {0, std::max(value, peak.y)};
        }
    }
    return {};
}

}  // namespace

PhaseLinePanel::PhaseLinePanel(const Workbench& bench, Form form)
    : ChartPanel(bench, "phase", form == Form::Cobweb ? tr("Cobweb") : tr("Phase line")),
      cobweb_(form == Form::Cobweb),
      rate_(bench.document),
      rateExtent_(bench.document),
      starts_(bench.document, plot(), [] {
          // On one line with the equilibria, a ring would pass for an unstable one.
          return StartHandles::Axes{.across = 0, .symbol = Symbol::Square};
      }) {
    watch(bench.runs.main);
    watch(bench.runs.further);
    own(rate_);
    own(rateExtent_);
    glanceAt(bench.findings.survey);
    glanceAt(bench.findings.equilibria);
    connect(&bench.findings, &Findings::selectionChanged, this, &PhaseLinePanel::refresh);
    connect(&plot(), &Plot::handleClicked, this,
            [this](int handle) { toggleEquilibrium(this->bench().findings, handle); });
    addFitTool();
    connect(&plot(), &Plot::hovered, this, [this](std::optional<QPointF> pixels) {
        pointedAt_ = pixels ? std::optional(plot().toData(*pixels).x) : std::nullopt;
        showCursor();
    });
}

bool PhaseLinePanel::suits(const Setup& setup) const {
    return setup.model().variables.size() == 1 && setup.model().discrete == cobweb_;
}

QString PhaseLinePanel::hint() const {
    return cobweb_ ? tr("Click the cobweb to add a start")
                   : tr("Click the phase line to add a start");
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
    Range values = scene.fittedRange(name, true).value_or(Range{});
    Range needed = scene.neededRange(name).value_or(values);
    if (!bench().findings.includeEquilibria(std::array{std::size_t{0}}, std::array{&needed})) {
        return std::nullopt;
    }
    values = *united(values, needed);
    // The picture is of the region: a collapse that leaves it is no reason to look elsewhere.
    if (setup().region(0) && scene.main && !scene.main->outcome().completed()) {
        const double start = setup().conditions().start[0];
        values = needed = *united(setup().region(0), boundsOf(std::span(&start, 1)));
    }
    const Range shownValues = withMargin(values);
    const QString occasion = sharedOccasion() + QString::fromStdString(" " + name);
    if (cobweb_) {
        // The start lies on the axis, and the diagonal runs from corner to corner.
        const Range square = withMargin(
            *united(values, setup().region(0) ? Range{} : humpOf(setup().problem(), values.high)));
        return Framing{{square, square}, {needed, needed}, occasion};
    }
    rateExtent_.request({setup().problem(), values.width() > 0 ? values : shownValues});
    if (rateExtent_.isBusy()) {
        return std::nullopt;
    }
    const Range rates = rateExtent_.answer() ? rateExtent_.answer()->result : Range{};
    // The axis carries the arrows, so it keeps clear of the chart's edges.
    const Range roomy = *united(rates, Range{-0.12 * rates.width(), 0.12 * rates.width()});
    return Framing{{shownValues, padded(roomy)}, {needed, rates}, occasion};
}

RateRequest PhaseLinePanel::rateInView() const {
    const std::optional<double> time =
        setup().model().timeDependent ? bench().cursor.time() : std::nullopt;
    return {setup().problem(), view().x, time.value_or(setup().timeOfStart())};
}

void PhaseLinePanel::requestWorkInView() {
    rate_.request(rateInView());
    bench().findings.lookAt({{setup().model().variables.front().name, view().x}});
    bench().findings.seekEquilibria();
}

Figure PhaseLinePanel::makeFigure() const {
    Figure figure = cobweb_ ? cobwebFigure(TraceScene(bench()), rate_.answer())
                            : phaseLineFigure(setup().model(), rate_.answer(),
                                              evenGrid(plot().plotArea().size()).columns);
    addEquilibria(figure, bench().findings, [this](std::span<const double> state) {
        return Point{state[0], cobweb_ ? state[0] : 0};
    });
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
    const std::optional<double> rate = value ? heightAt(rate_.answer()->result, *value) : value;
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
