#include "features/scaling/scaling_card.h"

#include <QKeyEvent>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>
#include <utility>

#include "controls/model_card.h"
#include "controls/small_widgets.h"
#include "features/scaling/parameter_chips.h"
#include "features/scaling/valued_equations.h"
#include "state/document.h"
#include "typeset/formula_view.h"

namespace meander::ui {
namespace {

using enum Formula::Kind;

constexpr std::size_t mostEquations = 20;

Formula starred(const std::string& name) {
    return {Power, "", {{Name, name}, {Name, "∗"}}};
}

Equation changeOfVariable(const Monomial& scale) {
    const Formula scaled = starred(scale.name);
    return {{Name, scale.name},
            scale.formula.kind == Number ? scaled : Formula{Product, "", {scale.formula, scaled}}};
}

Equation definitionOfGroup(const Monomial& group) {
    return {starred(group.name), group.formula};
}

}  // namespace

ScalingCard::ScalingCard(Document& document)
    : document_(&document),
      feed_(document),
      area_(new QScrollArea),
      automatic_(named("choose-for-me", makeTextButton(tr("Choose for me"), Role::Link))),
      chips_(new ParameterChips),
      trouble_(named("scaling-trouble", makeParagraph(Role::Problem))),
      result_(named("scaling-result", new QWidget)),
      scales_(new ValuedEquations(tr("Change of variables"), tr("scale"), changeOfVariable)),
      groups_(new ValuedEquations(tr("Groups"), tr("value"), definitionOfGroup)),
      equations_(new FormulaView),
      notes_(named("scaling-notes", makeParagraph(Role::Muted))),
      open_(named("open-scaled", new QPushButton(tr("Open as a model")))) {
    setRole(this, Role::Card);
    setObjectName("scaling");
    setAccessibleName(tr("Without dimensions"));
    setMinimumWidth(280);
    layOut();

    connect(chips_, &ParameterChips::toggled, this, &ScalingCard::choose);
    connect(automatic_, &QAbstractButton::clicked, this, [this] {
        document_->edit(tr("choosing the scales"), [](Setup& setup) { setup.scaledAway.reset(); });
    });
    connect(open_, &QAbstractButton::clicked, this, &ScalingCard::openAsModel);
    connect(&feed_, &Feed::updated, this, &ScalingCard::showAnswer);
    connect(&document, &Document::changed, this, &ScalingCard::follow);
}

void ScalingCard::layOut() {
    QToolButton* close = named("close-scaling", makeTextButton(tr("Close"), Role::Quiet));
    connect(close, &QToolButton::clicked, this, &ScalingCard::closeRequested);
    QBoxLayout* heading = makeRow({{makeLabel(accessibleName(), Role::Heading), 1}, close},
                                  {.margins = {0, 0, 6, 0}});
    scrollVertically(*area_, makeContents());
    QBoxLayout* footer = makeRow({open_}, {.margins = {0, 0, 12, 0}});
    setLayout(makeColumn({heading, {area_, 1}, footer}, {.margins = {13, 7, 1, 11}, .spacing = 6}));
}

QWidget* ScalingCard::makeContents() {
    QBoxLayout* heading = makeRow({{makeLabel(tr("Scaled equations"), Role::Heading), 1},
                                   makeLabel(tr("without the *"), Role::Muted)});
    result_->setLayout(
        makeColumn({scales_, Gap{8}, groups_, Gap{8}, heading, equations_, Gap{8}, notes_},
                   {.margins = {0, 8, 0, 0}, .spacing = 6}));

    QSizePolicy policy = automatic_->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    automatic_->setSizePolicy(policy);
    QBoxLayout* prompt =
        makeRow({{makeLabel(tr("Parameters to scale away"), Role::Muted), 1}, automatic_});
    auto* contents = new QWidget;
    contents->setLayout(makeColumn({prompt, chips_, trouble_, result_, Stretch{1}},
                                   {.margins = {0, 0, 2, 0}, .spacing = 6}));
    return contents;
}

bool ScalingCard::event(QEvent* event) {
    const auto* key = dynamic_cast<QKeyEvent*>(event);
    if (key != nullptr && key->key() == Qt::Key_Escape) {
        // Accepting the override keeps the key from the window's own shortcut.
        event->accept();
        if (event->type() == QEvent::KeyPress) {
            Q_EMIT closeRequested();
        }
        return true;
    }
    if (event->type() == QEvent::Show) {
        follow();
    } else if (event->type() == QEvent::Hide) {
        feed_.pause();
    }
    return QFrame::event(event);
}

void ScalingCard::follow() {
    opening_ = false;
    if (!isVisible()) {
        return;
    }
    const Setup& setup = document_->setup();
    if (!system_ || &system_->model() != &setup.model()) {
        system_ = setup.system();
        chips_->setParameters(setup.model().parameters);
    }
    feed_.request(ScalingRequest(setup));
    showAnswer();
}

void ScalingCard::showAnswer() {
    const auto answer = feed_.answer();
    const Setup& setup = document_->setup();
    const bool sound = answer && feed_.trouble().isEmpty();
    chips_->setChosen(chosen());
    automatic_->setVisible(setup.scaledAway.has_value());
    setTextOrHide(*trouble_, feed_.trouble());
    result_->setVisible(answer != nullptr);
    result_->setEnabled(sound && setup.source->valid);
    notes_->setVisible(sound);
    open_->setEnabled(sound);
    if (answer) {
        showScaling(answer->request.problem.model(), answer->result);
    }
    if (!document_->isDragging()) {
        settleLayout(area_);
    }
    if (!feed_.isBusy() && std::exchange(opening_, false) && sound) {
        openAsModel();
    }
}

void ScalingCard::showScaling(const Model& model, const Scaling& scaling) {
    scales_->setMonomials(scaling.scales);
    groups_->setMonomials(scaling.groups);
    const std::size_t count = std::min(scaling.equations.size(), mostEquations);
    const auto equations = std::span(scaling.equations).first(count);
    const auto events =
        std::span(scaling.events).first(std::min(scaling.events.size(), mostEquations));
    const std::size_t omitted =
        scaling.equations.size() - count + scaling.events.size() - events.size();
    if (!std::ranges::equal(equations, shownEquations_) || !document_->isDragging()) {
        shownEquations_.assign(equations.begin(), equations.end());
        equations_->setEquations(equations, typesetOptionsFor(model), events);
    }
    QStringList notes;
    if (omitted > 0) {
        notes.append(tr("… and %1 more in the text.").arg(omitted));
    }
    for (const std::string& note : scaling.notes) {
        notes.append(QString::fromStdString(note));
    }
    notes_->setText(notes.join(u'\n'));
}

std::vector<std::string> ScalingCard::chosen() const {
    const auto& answer = feed_.answer();
    return document_->setup().scaledAway.value_or(answer ? answer->result.removed
                                                         : std::vector<std::string>());
}

void ScalingCard::choose(const std::string& name, bool removed) {
    std::vector<std::string> names = chosen();
    std::erase(names, name);
    if (removed) {
        names.push_back(name);
    }
    document_->edit(tr("choosing the scales"), [&](Setup& setup) { setup.scaledAway = names; });
}

void ScalingCard::openAsModel() {
    opening_ = feed_.isBusy();
    if (!opening_) {
        const QString text = QString::fromStdString(feed_.answer()->result.text);
        Q_EMIT closeRequested();
        document_->addModel(document_->setup().id + " scaled", text);
    }
}

}  // namespace meander::ui
