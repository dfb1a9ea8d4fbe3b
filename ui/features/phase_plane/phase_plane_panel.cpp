#include "features/phase_plane/phase_plane_panel.h"

#include <QMenu>

#include <algorithm>

#include "charts/plot.h"
#include "charts/view_fit.h"
#include "controls/choice_menu.h"
#include "document/ranges.h"
#include "features/equilibria/findings_layers.h"
#include "features/phase_plane/phase_plane_figure.h"
#include "panels/captions.h"
#include "panels/csv_sources.h"
#include "state/document.h"
#include "state/time_cursor.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

View withMargins(const View& view) {
    return {withMargin(view.x), withMargin(view.y)};
}

}  // namespace

PhasePlanePanel::PhasePlanePanel(const Workbench& bench)
    : ChartPanel(bench, "phase", tr("Phase plane")),
      picture_(bench.document),
      basins_(bench.document),
      particles_(bench.document),
      starts_(bench.document, plot(), [this] {
          return suits(setup()) ? StartHandles::Axes{setup().axes()[0], setup().axes()[1]}
                                : StartHandles::Axes{};
      }) {
    watchRuns();
    own(picture_);
    own(basins_.feed, false);
    // Particles belong to the cursor, and so cost no repaint of the picture.
    connect(&particles_, &Feed::updated, this, [this] { showCursor(); });
    glanceAt(bench.findings.survey);
    glanceAt(bench.findings.equilibria);
    glanceAt(bench.findings.cycles);
    connect(&bench.document, &Document::modelSwitched, this, [this] { findingsLegend_.clear(); });
    connect(&bench.findings, &Findings::selectionChanged, this, &PhasePlanePanel::refresh);
    connect(&plot(), &Plot::handleClicked, this,
            [this](int handle) { toggleEquilibrium(this->bench().findings, handle); });

    addMenuTool(
        "axes", tr("Choose the two variables"), [this](QMenu& menu) { fillAxesMenu(menu); },
        tr("Axes"));
    addMenuTool(
        "layers", tr("Choose what to draw"), [this](QMenu& menu) { fillMenu(menu, std::nullopt); },
        tr("Layers"));
    addFitTool();
    connect(&plot(), &Plot::hovered, this, &PhasePlanePanel::followPointer);
}

bool PhasePlanePanel::suits(const Setup& setup) const {
    return setup.model().variables.size() > 1;
}

QString PhasePlanePanel::hint() const {
    return tr("Click the phase plane to add a trajectory");
}

std::vector<CsvSource> PhasePlanePanel::csvSources() const {
    return {phasePlaneCsv(title(), TraceScene(bench()), planeInView())};
}

std::optional<ChartPanel::Framing> PhasePlanePanel::framing() {
    if (std::ranges::any_of(bench().runs.feeds(), &Feed::isImminent)) {
        return std::nullopt;
    }
    const TraceScene scene(bench());
    const auto [across, up] = setup().axes();
    const std::string& x = setup().model().variables[across].name;
    const std::string& y = setup().model().variables[up].name;
    View fitted{scene.fittedRange(x, true).value_or(Range{}),
                scene.fittedRange(y, true).value_or(Range{})};
    View needed{scene.neededRange(x).value_or(fitted.x), scene.neededRange(y).value_or(fitted.y)};
    if (!bench().findings.includeEquilibria(setup().axes(), std::array{&needed.x, &needed.y})) {
        return std::nullopt;
    }
    fitted = {*united(fitted.x, needed.x), *united(fitted.y, needed.y)};
    Framing framing{.fit = withMargins(fitted),
                    .needed = needed,
                    .occasion = sharedOccasion() + QString::fromStdString(" " + x + " " + y)};
    const bool regionsApply = !setup().data && (setup().values.empty() || !setup().regions.empty());
    if (regionsApply && setup().region(across) && setup().region(up)) {
        framing.opening = withMargins({*setup().region(across), *setup().region(up)});
    }
    return framing;
}

PlaneRequest PhasePlanePanel::planeInView() const {
    const Problem problem = setup().problem();
    const Model& model = problem.model();
    Plane plane{setup().axes(), view().x, view().y, problem.conditions.start,
                problem.conditions.timeOfStart()};
    const std::optional<double> time = bench().cursor.time();
    if (time && model.timeDependent) {
        plane.time = time;
    }
    const std::optional<Trace> main = firstTraceOf(bench().runs.main);
    if (time && main && picture_.answer() && !picture_.answer()->result.held.empty()) {
        for (std::size_t i = 0; i < model.variables.size(); ++i) {
            plane.held[i] = main->valueAt(model.variables[i].name, *time).value_or(plane.held[i]);
        }
    }
    return {problem, plane, evenGrid(plot().plotArea().size()),
            setup().isShown(layer::regions, false), setup().isShown(layer::streamlines, false)};
}

void PhasePlanePanel::requestWorkInView() {
    const PlaneRequest inView = planeInView();
    picture_.request(inView);
    moveParticles(inView);
    if (setup().isShown(layer::basins, false)) {
        basins_.requestWork(inView.problem, {setup().axes(), view().x, view().y}, inView.grid);
    } else {
        basins_.feed.clear();
    }
    const std::vector<Variable>& variables = setup().model().variables;
    Findings& findings = bench().findings;
    findings.lookAt({{variables[setup().axes()[0]].name, view().x},
                     {variables[setup().axes()[1]].name, view().y}});
    if (setup().isShown(layer::equilibria) || showsSeparatrices(setup())) {
        findings.seekEquilibria();
    }
    if (setup().isShown(layer::cycle)) {
        findings.seekCycle();
    }
}

void PhasePlanePanel::moveParticles(const PlaneRequest& inView) {
    const TimeCursor& cursor = bench().cursor;
    if (!cursor.isPlaying() || setup().model().discrete || !setup().isShown(layer::particles)) {
        particles_.clear();
    } else if (!particles_.isBusy()) {
        const auto& last = particles_.answer();
        particles_.request({inView.problem, inView.plane, *cursor.time(),
                            last ? std::make_shared<const Particles>(last->result) : nullptr});
    }
}

Figure PhasePlanePanel::makeFigure() const {
    const Findings& findings = bench().findings;
    const std::array<std::size_t, 2> axes = setup().axes();
    std::vector<Layer> behindPaths;
    if (showsSeparatrices(setup())) {
        behindPaths = separatrixLayers(findings, setup());
    }
    if (setup().isShown(layer::cycle)) {
        std::ranges::move(cycleLayers(findings, axes), std::back_inserter(behindPaths));
    }
    Figure figure = phasePlaneFigure(TraceScene(bench()), picture_.answer(), behindPaths);
    basins_.addTo(figure);
    figure.legend.insert(figure.legend.end(), findingsLegend_.begin(), findingsLegend_.end());
    if (setup().isShown(layer::equilibria)) {
        addEigenDirections(figure, findings, axes, view());
        addEquilibria(figure, findings, [axes](std::span<const double> state) {
            return Point{state[axes[0]], state[axes[1]]};
        });
    }
    starts_.addMarkers(figure);
    return figure;
}

std::optional<Cursor> PhasePlanePanel::makeCursor() const {
    const std::optional<double> time = bench().cursor.time();
    const TraceScene scene(bench());
    if (!time || !scene.main) {
        return std::nullopt;
    }
    const auto [across, up] = setup().axes();
    const std::vector<Variable>& variables = setup().model().variables;
    const auto pointOn = [&, across = across, up = up](const Trace& trace) {
        const auto x = trace.valueAt(variables[across].name, *time);
        const auto y = trace.valueAt(variables[up].name, *time);
        return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
    };
    Cursor cursor;
    if (const auto& particles = particles_.answer()) {
        cursor.layers.emplace_back(
            Cloud{{particles, &particles->result.places}, {Ink::Role::Accent, 0, 0.6}});
    }
    const auto mark = [&](const Trace& trace) {
        if (const auto at = pointOn(trace)) {
            cursor.layers.emplace_back(Marker{*at, Symbol::Dot, {Ink::Role::Muted}, 8});
        }
    };
    std::ranges::for_each(scene.further, mark);
    if (scene.comparison) {
        mark(*scene.comparison);
    }
    if (const auto at = pointOn(*scene.main)) {
        cursor.layers.emplace_back(Marker{*at, Symbol::Dot, {Ink::Role::Accent}, 11});
        cursor.anchor = *at;
        if (plot().underMouse() && !bench().cursor.isPlaying()) {
            cursor.readOut = {
                {std::nullopt, instantCaption(setup().model(), *time)},
                {Ink::ofSeries(across), shortCaption(variables[across]) + "  " + numberText(at->x)},
                {Ink::ofSeries(up), shortCaption(variables[up]) + "  " + numberText(at->y)}};
        }
    }
    return cursor;
}

void PhasePlanePanel::redraw() {
    const Findings& findings = bench().findings;
    // An entry that came and went would move the axes.
    if (!document().isDragging() && !findings.equilibria.isImminent() &&
        !findings.cycles.isImminent()) {
        findingsLegend_ = legendOf(findings, setup());
        basins_.addToLegend(findingsLegend_);
    }
    ChartPanel::redraw();
}

QString PhasePlanePanel::remark() const {
    if (!setup().model().discrete && picture_.answer() && picture_.answer()->result.field.empty()) {
        return tr("The rates are undefined or infinite all over this view.");
    }
    return {};
}

ChartPanel::FieldSource PhasePlanePanel::fieldSource() const {
    return [request = planeInView()](Grid grid) {
        return directionField(request.problem.system, request.problem.conditions, request.plane,
                              grid);
    };
}

void PhasePlanePanel::fillMenu(QMenu& menu, std::optional<int> handle) {
    if (!suits(setup())) {
        return;
    }
    starts_.fillMenu(menu, handle);
    const bool flows = !setup().model().discrete;
    if (flows) {
        addLayerSwitch(menu, tr("Direction field"), layer::field, showsField(setup()));
        addLayerSwitch(menu, tr("Streamlines"), layer::streamlines, false);
        addLayerSwitch(menu, tr("Particles during Play"), layer::particles);
    }
    for (std::size_t axis = 0; flows && axis < 2; ++axis) {
        const std::size_t variable = setup().axes().at(axis);
        addLayerSwitch(menu, tr("Nullcline %1 = 0").arg(rateCaption(setup().model(), variable)),
                       nullclineKey(setup(), variable), planeIsClosed(setup()));
    }
    if (flows) {
        addLayerSwitch(menu, tr("Regions of rise and fall"), layer::regions, false);
    }
    if (!setup().model().timeDependent) {
        addLayerSwitch(menu, tr("Equilibria"), layer::equilibria);
        addLayerSwitch(menu, tr("Basins of attraction"), layer::basins, false);
    }
    if (flows && !setup().model().timeDependent) {
        addLayerSwitch(menu, tr("Separatrices of saddles"), layer::separatrices,
                       showsSeparatrices(setup()));
    }
    addLayerSwitch(menu, tr("Limit cycle"), layer::cycle);
    menu.addSeparator();
}

void PhasePlanePanel::followPointer(std::optional<QPointF> pixels) {
    const std::optional<Trace> main = firstTraceOf(bench().runs.main);
    std::optional<double> time;
    if (pixels && main && suits(setup())) {
        if (const auto row = plot().nearestSample(pathOf(*main, setup()), *pixels, 14)) {
            time = main->times()[*row];
        }
    }
    bench().cursor.hover(time);
}

void PhasePlanePanel::fillAxesMenu(QMenu& menu) {
    const std::vector<Variable>& variables = setup().model().variables;
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const std::size_t chosen = setup().axes().at(axis);
        std::vector<Choice> choices;
        choices.reserve(variables.size());
        for (std::size_t i = 0; i < variables.size(); ++i) {
            choices.push_back(
                {QString::fromStdString((axis == 0 ? "across:" : "up:") + variables[i].name),
                 axisCaption(variables[i]), i == chosen,
                 [this, axis, i](bool) { chooseAxis(axis, i); }});
        }
        const QString heading = axis == 0 ? tr("Across") : tr("Up");
        if (choices.size() > mostPlainChoices) {
            addChoices(*menu.addMenu(heading), std::move(choices), Choosing::One);
        } else {
            menu.addSeparator();
            menu.addAction(heading)->setEnabled(false);
            addChoices(menu, std::move(choices), Choosing::One);
        }
    }
}

void PhasePlanePanel::chooseAxis(std::size_t axis, std::size_t variable) {
    std::array<std::size_t, 2> axes = setup().axes();
    if (axes.at(1 - axis) == variable) {
        std::swap(axes[0], axes[1]);
    }
    axes.at(axis) = variable;
    document().edit(tr("choosing the axes"), [&](Setup& edited) {
        const std::vector<Variable>& variables = edited.model().variables;
        edited.chosenAxes = {variables.at(axes[0]).name, variables.at(axes[1]).name};
    });
}

}  // namespace meander::ui
