#include "features/time_series/time_series_panel.h"

#include <QLayout>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

#include "charts/plot.h"
#include "controls/choice_menu.h"
#include "document/dataset.h"
#include "document/ranges.h"
#include "document/requests/table.h"
#include "features/time_series/time_series_figure.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/csv_sources.h"
#include "panels/tool_menu.h"
#include "state/document.h"
#include "state/time_cursor.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

std::optional<Range> positiveRange(const TraceScene& scene, const std::string& name) {
    const std::span<const double> values =
        scene.main ? scene.main->values(name) : std::span<const double>();
    return boundsOf(values, true);
}

}  // namespace

TimeSeriesPanel::TimeSeriesPanel(const Workbench& bench)
    : ChartPanel(bench, "time", tr("Time series")),
      slopes_(bench.document),
      expected_(bench.document),
      starts_(bench.document, plot(),
              [this] {
                  return isOneVariableForm()
                             ? StartHandles::Axes{.up = 0, .otherwiseAt = setup().timeOfStart()}
                             : StartHandles::Axes{};
              }),
      curvesButton_(addMenuTool(
          "curves", tr("Choose the curves to show"), [this](QMenu& menu) { fillCurveMenu(menu); },
          tr("Curves"))),
      peaksButton_(addSwitchTool("peaks", tr("Peaks"), tr("Mark the peaks"),
                                 [this](bool on) { setShown(layer::peaks, on); })),
      levelButton_(addSwitchTool("level", tr("Level"),
                                 tr("Drag a line, and read when the curves cross it"),
                                 [this](bool on) { landmarks_->switchLevel(on, view().y); })),
      logButton_(addMenuTool(
          "log", tr("Logarithmic scales"), [this](QMenu& menu) { fillScaleMenu(menu); },
          tr("Log"))),
      landmarks_(new LandmarkMarks(bench.document, plot())) {
    watchRuns();
    own(slopes_);
    own(expected_, false);
    own(landmarks_->feed);
    layout()->addWidget(landmarks_);
    addFitTool();

    curvesButton_->hide();
    logButton_->setCheckable(true);
    connect(&plot(), &Plot::hovered, this, [this](std::optional<QPointF> pixels) {
        this->bench().cursor.hover(pixels ? std::optional(plot().toData(*pixels).x) : std::nullopt);
    });
}

QString TimeSeriesPanel::hint() const {
    return isOneVariableForm() ? tr("Click to add a curve that starts at that value")
                               : tr("Click the legend to hide or show a curve");
}

std::vector<CsvSource> TimeSeriesPanel::csvSources() const {
    const TraceScene scene(bench());
    std::vector<CsvSource> sources{csvOf(title(), SolutionRequest(setup()))};
    const bool withExact = setup().model().hasExactSolution && showsExactSolution(setup());
    if (scene.namedTraces().size() > 1 || withExact) {
        sources.push_back(
            allCurvesCsv(tr("All curves"), setup().system(), scene.namedTraces(), withExact));
    }
    SolutionRequest round(setup());
    round.options.every = chosenRowSpacing(setup());
    sources.push_back(csvOf(tr("Numbers every %1").arg(numberText(*round.options.every)), round));
    if (const Fit* fit = standingFit(setup())) {
        sources.push_back(estimatesCsv(tr("The fit's estimates"), *fit));
        sources.push_back(
            {tr("The fit's bands"), [data = setup().data](std::ostream& out, const Supervision&) {
                 writeBandsCsv(out, data->applied->system.model(), data->matched->observations,
                               data->applied->fit);
                 return Outcome();
             }});
    }
    if (const std::optional<CsvSource> landmarks = landmarks_->csvSource()) {
        sources.push_back(*landmarks);
    }
    return sources;
}

std::optional<ChartPanel::Framing> TimeSeriesPanel::framing() {
    if (std::ranges::any_of(bench().runs.feeds(), &Feed::isImminent) || expected_.isImminent()) {
        return std::nullopt;
    }
    const TraceScene scene(bench());
    const bool logarithmic = setup().logarithmicValues;
    magnification_ = chooseMagnification(scene);

    const Range span = setup().span();
    QString occasion =
        sharedOccasion() + QString(" %1 %2 %3")
                               .arg(span.low, 0, 'g', 17)
                               .arg(span.high, 0, 'g', 17)
                               .arg(int{logarithmic} + 2 * int{setup().logarithmicTime()});
    std::optional<Range> needed;
    std::optional<Range> fitted;
    for (const Series& series : shownSeries(setup())) {
        const std::string& name = series.naming.name;
        const double factor = magnification_.of(name);
        const auto include = [factor](std::optional<Range>& all, const std::optional<Range>& one) {
            if (one) {
                all = united(all, Range{one->low * factor, one->high * factor});
            }
        };
        if (name == magnification_.drifting) {
            include(needed, magnification_.drift);
            include(fitted, magnification_.drift);
        } else {
            const std::optional<Range> drawn =
                drawnRange(setup(), expected_.answer(), name, logarithmic);
            include(needed, drawn);
            include(fitted, drawn);
            include(needed,
                    logarithmic ? positiveRange(scene, name) : scene.fittedRange(name, false));
            include(fitted, logarithmic ? positiveRange(scene, name)
                                        : scene.fittedRange(name, isOneVariableForm()));
        }
        occasion += QString::fromStdString(" " + name);
    }
    Range values = fitted.value_or(Range{1, 10});
    // Populations are best seen from zero, unless that would flatten them.
    if (!logarithmic && values.low > 0 && values.low < 0.8 * values.high) {
        values.low = 0;
    }
    const Range times = setup().logarithmicTime() ? logarithmicSpan(scene) : span;
    return Framing{.fit = {times, padded(values, logarithmic)},
                   .needed = {times, needed.value_or(values)},
                   .occasion = occasion};
}

void TimeSeriesPanel::requestWork() {
    if (ExpectationRequest::applies(setup())) {
        expected_.request({MisfitRequest::of(setup()).value()});
    } else {
        expected_.clear();
    }
    ChartPanel::requestWork();
}

void TimeSeriesPanel::requestWorkInView() {
    landmarks_->requestWork(magnification_);
    if (showsSlopes()) {
        slopes_.request(
            {setup().problem(), view().x, view().y, evenGrid(plot().plotArea().size())});
    }
}

Figure TimeSeriesPanel::makeFigure() const {
    Figure figure =
        timeSeriesFigure(TraceScene(bench()), magnification_, view(), expected_.answer());
    if (const auto& answer = slopes_.answer(); answer && showsSlopes()) {
        figure.layers.emplace(figure.layers.begin(), Field{.vectors = {answer, &answer->result},
                                                           .ink = {Ink::Role::Faint, 0, 0.8},
                                                           .length = 13,
                                                           .heads = false});
        if (view().y.low < 0 && stopsAtZero(answer->request.problem, 0)) {
            figure.footnote = tr("The slopes ignore the stop at zero.");
        }
    }
    landmarks_->addLayers(figure);
    starts_.addMarkers(figure);
    return figure;
}

std::optional<Cursor> TimeSeriesPanel::makeCursor() const {
    const std::optional<double> time = bench().cursor.time();
    if (!time) {
        return std::nullopt;
    }
    Cursor cursor =
        timeSeriesCursor(TraceScene(bench()), magnification_, *time, expected_.answer());
    cursor.anchor = {*time, view().y.high};
    return cursor;
}

QString TimeSeriesPanel::remark() const {
    const TraceScene scene(bench());
    const std::vector<Series> shown = shownSeries(setup());
    if (shown.empty()) {
        return listSeries(setup()).size() > longestSeriesLegend
                   ? tr("All curves are hidden. Choose some under Curves.")
                   : tr("All curves are hidden. Click one in the legend to show it.");
    }
    if (QString stopped = scene.remark(); !stopped.isEmpty() || !scene.main) {
        return stopped;
    }
    for (const Series& series : shown) {
        const std::optional<Range> extent = scene.main->extent(series.naming.name);
        if (scene.main->values(series.naming.name).empty() &&
            observedRange(setup(), series.naming.name)) {
            continue;
        }
        if (!extent) {
            return tr("%1 is undefined all along this run.").arg(shortCaption(series.naming));
        }
        if (setup().logarithmicValues && (extent->low < 0 || extent->high == 0)) {
            return tr("A logarithmic scale cannot show where %1 is zero or negative.")
                .arg(shortCaption(series.naming));
        }
    }
    return {};
}

ChartPanel::FieldSource TimeSeriesPanel::fieldSource() const {
    return [problem = setup().problem(), view = view()](Grid grid) {
        return SlopeRequest{problem, view.x, view.y, grid}.compute({});
    };
}

void TimeSeriesPanel::fillMenu(QMenu& menu, std::optional<int> handle) {
    starts_.fillMenu(menu, handle);
    fillScaleMenu(menu);
    if (hasSlopes()) {
        addLayerSwitch(menu, tr("Slope field"), layer::slopes);
    }
}

void TimeSeriesPanel::redraw() {
    ChartPanel::redraw();
    landmarks_->showCrossings();
    peaksButton_->setChecked(setup().isShown(layer::peaks, false));
    levelButton_->setChecked(setup().level.has_value());
    logButton_->setChecked(setup().logarithmicValues || setup().logarithmicTime());
    const bool manyCurves = listSeries(setup()).size() > longestSeriesLegend;
    keepInSight(*tools(), manyCurves);
    curvesButton_->setVisible(manyCurves);
}

bool TimeSeriesPanel::isOneVariableForm() const {
    const std::vector<Variable>& variables = setup().model().variables;
    return variables.size() == 1 && !hasGroups(setup()) && listSeries(setup()).front().shown &&
           magnification_.of(variables.front().name) == 1;
}

bool TimeSeriesPanel::hasSlopes() const {
    return isOneVariableForm() && !setup().logarithmicValues && !setup().logarithmicTime() &&
           !setup().model().discrete;
}

bool TimeSeriesPanel::showsSlopes() const {
    return hasSlopes() && setup().isShown(layer::slopes);
}

void TimeSeriesPanel::fillScaleMenu(QMenu& menu) {
    const auto addSwitch = [&](const QString& text, bool checked, auto member) {
        return addTick(menu, text, checked, [this, member](bool on) {
            document().edit(tr("changing the scale"), [&](Setup& edited) { edited.*member = on; });
        });
    };
    addSwitch(tr("Logarithmic values"), setup().logarithmicValues, &Setup::logarithmicValues);
    addSwitch(tr("Logarithmic time"), setup().logarithmicTime(), &Setup::chosenLogarithmicTime)
        ->setEnabled(setup().span().high > 0);
}

void TimeSeriesPanel::fillCurveMenu(QMenu& menu) {
    std::vector<Choice> choices;
    for (const Series& series : listSeries(setup())) {
        choices.push_back({QString::fromStdString(series.key()), axisCaption(series.naming),
                           series.shown,
                           [this, key = series.key()](bool shown) { setShown(key, shown); }});
    }
    addChoices(menu, std::move(choices), Choosing::Several);
}

}  // namespace meander::ui
