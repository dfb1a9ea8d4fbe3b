#include "controls/sidebar.h"

#include <QScrollBar>

#include "controls/model_card.h"
#include "controls/read_outs.h"
#include "controls/slider_list.h"
#include "controls/small_widgets.h"
#include "controls/solver_form.h"
#include "meander/csv.h"
#include "state/document.h"
#include "theme/magnification.h"

namespace meander::ui {
namespace {

template <typename Named>
std::vector<SliderSubject> subjectsOf(const std::vector<Named>& things,
                                      const std::vector<double>& written, bool areStarts) {
    std::vector<SliderSubject> subjects;
    subjects.reserve(things.size());
    for (std::size_t index = 0; index < things.size(); ++index) {
        const Naming& naming = things[index];
        subjects.push_back({naming, areStarts, index, written[index]});
    }
    return subjects;
}

/// Where the span begins after 0, x(0) stands for its start.
double startTimeShown(const Setup& setup) {
    const double time = setup.timeOfStart();
    return time > 0 && time == setup.span().low && setup.model().startTime == 0 ? 0 : time;
}

}  // namespace

Sidebar::Sidebar(Document& document)
    : document_(&document),
      area_(new QScrollArea),
      card_(new ModelCard(document)),
      filter_(new SliderFilter),
      parameters_(new SliderList(document, tr("Parameters"))),
      readOuts_(new ReadOuts),
      starts_(new SliderList(document, tr("Start"))),
      solver_(new SolverForm(document)),
      reset_(named("reset", makeTextButton(tr("Reset"), Role::Link))) {
    setAccessibleName(tr("Model and settings"));

    reset_->setAccessibleName(tr("Reset all values"));
    reset_->setToolTip(tr("Go back to the model's own values"));
    QToolButton* scale = named("scale", makeTextButton(tr("Remove dimensions"), Role::Quiet));
    scale->setAccessibleName(scale->text());
    scale->setToolTip(tr("Find the few groups of parameters that matter"));
    parameters_->addToHeading(scale);
    connect(scale, &QToolButton::clicked, this, &Sidebar::scalingRequested);

    auto* panel = new QWidget;
    panel->setLayout(
        makeColumn({card_, filter_, parameters_, readOuts_, starts_, solver_, Stretch{1}},
                   {.margins = {10, 12, 4, 14}, .spacing = 12}));
    scrollVertically(*area_, panel);
    setAutoFillBackground(true);
    setLayout(makeColumn({{area_, 1}, solver_->footer()}, {.spacing = 0}));

    connect(card_->editButton(), &QToolButton::clicked, this, &Sidebar::editRequested);
    connect(card_, &ModelCard::foldToggled, this, [this] { settleLayout(area_); });
    connect(reset_, &QToolButton::clicked, this,
            [this] { document_->edit(tr("resetting"), resetValues); });
    for (const SliderList* list : {parameters_, starts_}) {
        connect(list, &SliderList::pageTurned, this, &Sidebar::showOtherRows);
    }
    connect(filter_, &SliderFilter::changed, this, [this] {
        applyFilter();
        area_->ensureWidgetVisible(filter_, 0, area_->viewport()->height() / 3);
    });
    connect(&document, &Document::dragEnded, this, &Sidebar::applyFilter);
    filter_->switchTo(document.setup().id);
    connect(&document, &Document::modelSwitched, this, &Sidebar::startAtTop);
    connect(&document, &Document::changed, this, &Sidebar::follow);
    follow();
}

QSize Sidebar::sizeHint() const {
    return {magnified(310), 600};
}

QSize Sidebar::minimumSizeHint() const {
    return {magnified(290), 100};
}

void Sidebar::showTicks(const SliderTicks& ticks) {
    parameters_->showTicks(ticks);
}

void Sidebar::follow() {
    const Setup& setup = document_->setup();
    if (shown_ && &shown_->model() == &setup.model() && shownStartTime_ == startTimeShown(setup)) {
        applyFilter();
        showValues();
        return;
    }
    shown_ = setup.system();
    shownStartTime_ = startTimeShown(setup);
    showModel();
    showValues();
    settleLayout(area_);
}

void Sidebar::showModel() {
    const Model& model = shown_->model();
    const Conditions written = model.conditions();
    card_->showModel();
    filter_->setVisible(model.parameters.size() + model.variables.size() > mostUnfilteredSliders ||
                        ReadOuts::leavesSomeOut(model));
    const SliderQuery query = filter_->query();
    parameters_->setSubjects(subjectsOf(model.parameters, written.parameters, false), query);
    readOuts_->setModel(model, query);
    std::vector<SliderSubject> starts = subjectsOf(model.variables, written.start, true);
    for (SliderSubject& start : starts) {
        start.startTerm = model.variables[start.index].startTerm;
        start.startTime = exactText(shownStartTime_);
    }
    starts_->setSubjects(std::move(starts), query);
    (model.parameters.empty() ? starts_ : parameters_)->addToHeading(reset_);
    orderTabsByLayout(area_->widget(), card_->editButton(), solver_->footer());
}

void Sidebar::showValues() {
    const Setup& setup = document_->setup();
    const Conditions conditions = setup.conditions();
    card_->showState();
    parameters_->showValues(conditions);
    readOuts_->showValues(setup.system(), conditions);
    starts_->showValues(conditions);
    solver_->showSetup();
    reset_->setEnabled(hasOwnValues(setup));
}

void Sidebar::applyFilter() {
    const SliderQuery query = filter_->query();
    const bool otherParameters = parameters_->narrow(query);
    if (starts_->narrow(query) || otherParameters) {
        readOuts_->setModel(shown_->model(), query);
        showOtherRows();
    }
}

void Sidebar::showOtherRows() {
    orderTabsByLayout(area_->widget(), card_->editButton(), solver_->footer());
    showValues();
    settleLayout(area_);
}

void Sidebar::startAtTop() {
    filter_->switchTo(document_->setup().id);
    card_->fold();
    parameters_->rewind();
    starts_->rewind();
    solver_->revert();
    area_->verticalScrollBar()->setValue(0);
}

}  // namespace meander::ui
