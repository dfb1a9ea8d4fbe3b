#include "features/bifurcation/bifurcation_panel.h"

#include <QLayout>

#include "charts/plot.h"
#include "charts/view_fit.h"
#include "controls/small_widgets.h"
#include "document/requests/variation.h"
#include "document/slider_scale.h"
#include "features/bifurcation/bifurcation_read_out.h"
#include "features/equilibria/findings.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/handle_drag.h"
#include "state/document.h"

namespace meander::ui {
namespace {

/// Special points have the handles from 0 up.
constexpr int cursorHandle = -1;

}  // namespace

BifurcationPanel::BifurcationPanel(const Workbench& bench)
    : VaryingPanel(bench, "bifurcation", tr("Bifurcation"), {&Setup::bifurcation, false, false}),
      sketch_(bench.document),
      branches_(bench.document),
      cycles_(bench.document, JobLane::Priority::Background),
      sweepOffer_(makeTextButton(tr("Sweep it instead"), Role::Link)) {
    own(branches_);
    own(sketch_, false);
    own(cycles_, false);
    sweepOffer_->setObjectName("bifurcation:sweep");
    sweepOffer_->hide();
    layout()->addWidget(sweepOffer_);
    layout()->setAlignment(sweepOffer_, Qt::AlignHCenter);
    connect(sweepOffer_, &QToolButton::clicked, this, &BifurcationPanel::sweepRequested);

    connect(&plot(), &Plot::clicked, this, &BifurcationPanel::moveCursor);
    connect(&plot(), &Plot::handleClicked, this, &BifurcationPanel::goToPoint);
    connect(&plot(), &Plot::handleDragged, this, [this](int, Point to, Plot::DragPhase phase) {
        duringDrag(document(), phase, [&] { moveCursor(to); });
    });
    connect(&plot(), &Plot::viewChanged, this, [this](const View& view) {
        explored_ = view.y;
        exploredFor_ = choiceOccasion();
        refresh();
    });
    connect(&plot(), &Plot::fitRequested, this, [this] { explored_.reset(); });
    connect(&bench.document, &Document::modelSwitched, this, [this] {
        explored_.reset();
        this->bench().findings.markSlider({});
    });
}

QString BifurcationPanel::hint() const {
    return tr("Drag the cursor, or click a marked point");
}

QString BifurcationPanel::whyNot() const {
    if (setup().model().parameters.empty()) {
        return tr("This model has no parameter to vary. A sweep can vary its start values.");
    }
    return refusal(Analysis::Bifurcation);
}

std::vector<CsvSource> BifurcationPanel::csvSources() const {
    if (!whyNot().isEmpty()) {
        return {};
    }
    const auto write = [request = diagramRequest(), present = setup().conditions()](
                           std::ostream& out, const Supervision& supervision) {
        const DiagramRequest::Result whole = wholeDiagram(request, present, supervision);
        if (request.second) {
            writeParameterPlaneCsv(out, request.first, *request.second, whole.plane);
            return whole.plane.outcome;
        }
        writeBifurcationCsv(out, request.problem.model(), request.first, whole.diagram);
        return whole.diagram.outcome;
    };
    std::vector<CsvSource> sources{{title(), write}};
    if (const auto& answer = branches_.answer(); answer && !answer->result.orbits.empty()) {
        sources.push_back(
            {tr("Values visited"), [answer](std::ostream& out, const Supervision&) {
                 const DiagramRequest& request = answer->request;
                 CsvWriter csv(out);
                 csv.text(request.first.name)
                     .text(request.problem.model().variables[*request.orbitVariable].name)
                     .endRow();
                 for (const Point& point : answer->result.orbits) {
                     csv.number(point.x).number(point.y).endRow();
                 }
                 return Outcome{};
             }});
    }
    return sources;
}

DiagramRequest BifurcationPanel::diagramRequest() const {
    DiagramRequest request = DiagramRequest(setup()).withMargins();
    const std::size_t shown = *setup().model().variableIndex(choice().shown);
    if (explored_ && !request.second && exploredFor_ == choiceOccasion()) {
        request.region.widen(shown, *explored_);
    }
    if (setup().model().discrete) {
        request.orbitVariable = shown;
    }
    return request;
}

void BifurcationPanel::requestWork() {
    if (!whyNot().isEmpty()) {
        sketch_.clear();
        branches_.clear();
        cycles_.clear();
        return;
    }
    const bool dragging = document().isDragging();
    DiagramRequest request = diagramRequest();
    // The region holds still during a drag.
    if (const auto last = branches_.answerOfCurrentModel(); dragging && last && !explored_) {
        request.region = last->request.region;
    }
    if (request.second && !isForChoice(branches_)) {
        DiagramRequest first = request;
        first.sketch = true;
        sketch_.request(std::move(first));
    } else {
        sketch_.pause();
    }
    branches_.request(std::move(request));
    const auto& base = branches_.answer();
    if (!base || !base->request.mayHaveCycles() || branches_.isBusy()) {
        cycles_.pause();
    } else if (!dragging) {
        cycles_.request({base, setup().conditions()});
    }
    ChartPanel::requestWork();
}

bool BifurcationPanel::isForChoice(const FeedOf<DiagramRequest>& feed) const {
    const auto answer = feed.answerOfCurrentModel();
    const VariationChoice chosen = choice();
    return answer && answer->request.first.name == chosen.first &&
           answer->request.second.value_or(ParameterRange{}).name == chosen.second;
}

std::optional<BifurcationFigure> BifurcationPanel::bifurcationFigure() const {
    const FeedOf<DiagramRequest>& feed =
        !isForChoice(branches_) && branches_.isBusy() ? sketch_ : branches_;
    if (!isForChoice(feed)) {
        return std::nullopt;
    }
    const auto& answer = feed.answer();
    const VariationChoice chosen = choice();
    BifurcationFigure figure{
        answer, {answer, &answer->result.diagram}, *setup().model().variableIndex(chosen.shown)};
    if (const auto& later = cycles_.answer(); later && later->request.base == answer) {
        figure.diagram = {later, &later->result};
    }
    return figure;
}

std::optional<ChartPanel::Framing> BifurcationPanel::framing() {
    const std::optional<BifurcationFigure> figure = bifurcationFigure();
    if (!figure || (branches_.isBusy() && !figure->answer->request.sketch)) {
        return std::nullopt;
    }
    const View bounds = figure->bounds();
    const bool isPlane = figure->answer->request.second.has_value();
    return Framing{{bounds.x, isPlane ? bounds.y : withMargin(bounds.y)},
                   bounds,
                   QString("%1 %2 ").arg(bounds.x.low).arg(bounds.x.high) + choiceOccasion()};
}

Figure BifurcationPanel::makeFigure() const {
    const std::optional<BifurcationFigure> source = bifurcationFigure();
    if (!source) {
        return {};
    }
    Figure figure = source->figure();
    const DiagramRequest& request = source->answer->request;
    const double value = currentValue(setup(), request.first.name);
    if (request.second) {
        figure.layers.emplace_back(
            Marker{.at = {value, currentValue(setup(), request.second->name)},
                   .symbol = Symbol::Ring,
                   .size = 12,
                   .handle = cursorHandle});
        figure.legend.push_back({tr("Sliders"), {.dash = Dash::None}, Symbol::Ring});
    } else {
        figure.layers.emplace(figure.layers.begin(),
                              Rule{.at = value,
                                   .stroke = {{Ink::Role::Accent, 0, 0.75}, 1.5},
                                   .label = assignmentCaption(setup(), request.first.name),
                                   .handle = cursorHandle});
    }
    return figure;
}

std::optional<Cursor> BifurcationPanel::makeCursor() const {
    const std::optional<BifurcationFigure> source = bifurcationFigure();
    if (!source || !pointer() || document().isDragging()) {
        return std::nullopt;
    }
    return bifurcationReadOut(*source, plot(), *pointer());
}

QString BifurcationPanel::remark() const {
    const std::optional<BifurcationFigure> source = bifurcationFigure();
    if (source && !source->answer->request.second && source->diagram->branches.empty() &&
        source->answer->result.orbits.empty()) {
        return tr("No isolated equilibrium was found over this range.");
    }
    return cycles_.trouble();
}

bool BifurcationPanel::isOutdated() const {
    return ChartPanel::isOutdated() || (branches_.isBusy() && !bifurcationFigure());
}

void BifurcationPanel::redraw() {
    VaryingPanel::redraw();
    sweepOffer_->setVisible(!whyNot().isEmpty() ||
                            (!remark().isEmpty() && cycles_.trouble().isEmpty()));
    SliderTicks ticks;
    if (const auto source = bifurcationFigure();
        source && !source->answer->request.second && !plot().isDimmed()) {
        ticks.name = source->answer->request.first.name;
        for (const SpecialPoint& point : source->points()) {
            if (point.type != SpecialPoint::Type::Stop) {
                ticks.ticks.push_back({point.value, specialCaption(point)});
            }
        }
    }
    bench().findings.markSlider(ticks);
}

void BifurcationPanel::hideEvent(QHideEvent* event) {
    VaryingPanel::hideEvent(event);
    // Nothing would keep them up to date.
    bench().findings.markSlider({});
}

void BifurcationPanel::moveCursor(Point to) {
    const std::optional<BifurcationFigure> source = bifurcationFigure();
    if (!source) {
        return;
    }
    const Point beside = plot().toData(plot().toPixels(to) + QPointF(0.6, 0.6));
    const auto roundValue = [](const ParameterRange& parameter, double value, double neighbour) {
        const SliderScale scale(parameter.range);
        const double share = scale.shareOf(value);
        return scale.roundValueAt(share,
                                  std::max(1e-12, std::abs(scale.shareOf(neighbour) - share)));
    };
    const DiagramRequest& request = source->answer->request;
    Assignments values{{request.first.name, roundValue(request.first, to.x, beside.x)}};
    if (request.second) {
        values[request.second->name] = roundValue(*request.second, to.y, beside.y);
    }
    setValues(values);
}

void BifurcationPanel::goToPoint(int handle) {
    const std::optional<BifurcationFigure> source = bifurcationFigure();
    if (!source || handle < 0 || std::cmp_greater_equal(handle, source->points().size())) {
        return;
    }
    const SpecialPoint& point = source->points()[handle];
    Assignments values{{source->answer->request.first.name, point.value}};
    if (point.secondValue) {
        values[source->answer->request.second->name] = *point.secondValue;
    }
    setValues(values);
}

}  // namespace meander::ui
