#include "controls/solver_form.h"

#include <QCheckBox>

#include <algorithm>
#include <cmath>

#include "controls/number_field.h"
#include "controls/small_widgets.h"
#include "model/features/features.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

void checkStepCount(const Setup& setup) {
    constexpr double mostSteps = 1e10;
    const double steps = setup.span().width() / setup.step();
    if ((setup.usesStep() || setup.model().discrete) && steps > mostSteps * (1 + 1e-12)) {
        throw InputError(SolverForm::tr("That would take %1 steps, and the limit is %2. Choose a "
                                        "longer step or a shorter span.")
                             .arg(numberText(steps, 3), numberText(mostSteps))
                             .toStdString());
    }
}

std::optional<Method> methodAt(const QComboBox& box) {
    const QVariant data = box.currentData();
    return data.isValid() ? std::optional(static_cast<Method>(data.toInt())) : std::nullopt;
}

/// The row is the control's parent.
QWidget* labelledRow(const QString& label, QWidget* control) {
    auto* row = new QWidget;
    row->setLayout(makeRow({{makeLabel(label, Role::Muted), 1}}, {.spacing = 4}));
    setMagnifiedSize(control, 164, 26);
    row->layout()->addWidget(control);
    return row;
}

}  // namespace

SolverForm::SolverForm(Document& document)
    : document_(&document),
      method_(new Chooser("method", tr("Method"))),
      comparison_(new Chooser("comparison", tr("Method to compare with"))),
      step_(new NumberField([this](double step) { setStep(step); })),
      from_(new NumberField([this](double from) {
          setSpan({from, document_->setup().span().high});
      })),
      until_(new NumberField([this](double end) {
          setSpan({document_->setup().span().low, end});
      })),
      footer_(named("solver", new QWidget)),
      guess_(named("span:guess", makeParagraph(Role::Muted))),
      stopAtZero_(named("stopAtZero", new QCheckBox(tr("Stop at zero")))) {
    step_->setObjectName("dt");
    step_->setAccessibleName(tr("Step dt"));
    from_->setObjectName("from");
    until_->setObjectName("until");
    from_->setAccessibleName(tr("From"));
    until_->setAccessibleName(tr("Until"));
    auto* start = new QWidget;
    start->setLayout(makeRow({makeLabel(tr("From"), Role::Muted), {from_, 1}}, {.spacing = 6}));
    QBoxLayout* span =
        makeRow({{start, 4}, makeLabel(tr("Until"), Role::Muted), {until_, 5}}, {.spacing = 6});
    auto* rule = new QFrame;
    rule->setFrameShape(QFrame::HLine);
    rule->setForegroundRole(QPalette::Mid);
    footer_->setLayout(
        makeColumn({rule, span, guess_, labelledRow(tr("Method"), method_),
                    labelledRow(tr("Step dt"), step_), makeProblemLabel({from_, until_, step_})},
                   {.margins = {14, 0, 14, 8}, .spacing = 5}));
    setLayout(makeColumn({makeLabel(tr("Solver"), Role::Heading),
                          labelledRow(tr("Compare with"), comparison_), stopAtZero_},
                         {.margins = {4, 0, 0, 0}, .spacing = 5}));
    stopAtZero_->setAccessibleName(stopAtZero_->text());
    stopAtZero_->setToolTip(tr("At zero, a population can rise but cannot fall"));
    connect(stopAtZero_, &QCheckBox::clicked, this, [this](bool on) {
        document_->edit(tr("stopping at zero"),
                        [on](Setup& setup) { setup.chosenStopAtZero = on; });
    });
    offerMethods();
}

void SolverForm::offerMethods() {
    comparison_->addItem(tr("Nothing"));
    for (const Method method : allMethods()) {
        const QString title = QString::fromUtf8(methodTitle(method));
        method_->addItem(title, static_cast<int>(method));
        comparison_->addItem(title, static_cast<int>(method));
    }
    connect(method_, &QComboBox::activated, this, [this] {
        document_->edit(tr("choosing a method"),
                        [&](Setup& setup) { setup.method = *methodAt(*method_); });
    });
    connect(comparison_, &QComboBox::activated, this, [this] {
        document_->edit(tr("choosing a comparison"),
                        [&](Setup& setup) { setup.comparison = methodAt(*comparison_); });
    });
}

void SolverForm::showSetup() {
    const Setup& setup = document_->setup();
    method_->setCurrentIndex(method_->findData(static_cast<int>(setup.method)));
    comparison_->setCurrentIndex(
        setup.comparison ? comparison_->findData(static_cast<int>(*setup.comparison)) : 0);
    for (NumberField* field : {step_, until_}) {
        field->setUnit(QString::fromStdString(setup.model().timeUnit));
    }
    step_->setValue(setup.step());
    from_->setValue(setup.span().low);
    until_->setValue(setup.span().high);
    if (!setup.usesStep() && !step_->parentWidget()->isHidden()) {
        step_->revert();
    }
    stopAtZero_->setVisible(std::ranges::any_of(
        setup.model().variables, [](const Variable& each) { return isPopulation(each); }));
    stopAtZero_->setChecked(setup.stopsAtZero());
    // A difference equation has no method, and begins at its start terms.
    const bool continuous = !setup.model().discrete;
    method_->parentWidget()->setVisible(continuous);
    comparison_->parentWidget()->setVisible(continuous);
    step_->parentWidget()->setVisible(continuous && setup.usesStep());
    from_->parentWidget()->setVisible(continuous);
    const std::array guesses{tr("Chosen to show the curves settle."),
                             tr("Chosen to show a few swings."), tr("Chosen to show the growth.")};
    setTextOrHide(*guess_, setup.look.until == setup.span().high
                               ? guesses.at(static_cast<std::size_t>(setup.look.behaviour))
                               : QString());
}

void SolverForm::revert() {
    for (NumberField* field : {step_, from_, until_}) {
        field->revert();
    }
}

void SolverForm::setStep(double step) {
    if (step <= 0) {
        throw InputError(tr("The step must be greater than zero.").toStdString());
    }
    document_->edit(tr("setting dt"), [&](Setup& setup) {
        setup.chosenStep = step;
        checkStepCount(setup);
    });
}

void SolverForm::setSpan(Range span) {
    if (span.high <= span.low) {
        throw InputError(
            tr("The end (%1) must come after the start (%2). To look back, lower From.")
                .arg(numberText(span.high), numberText(span.low))
                .toStdString());
    }
    if (document_->setup().model().discrete && span.high != std::floor(span.high)) {
        throw InputError(tr("A difference equation counts in whole numbers.").toStdString());
    }
    if (!std::isfinite(span.width())) {
        throw InputError(tr("That span is too long to compute with.").toStdString());
    }
    document_->edit(tr("setting the span"), [&](Setup& setup) {
        setup.chosenSpan.reset();
        if (span != setup.span()) {
            setup.chosenSpan = span;
        }
        if (!span.contains(setup.timeOfStart())) {
            throw InputError(tr("The span must hold %1, where the start values are given.")
                                 .arg(numberText(setup.timeOfStart()))
                                 .toStdString());
        }
        checkStepCount(setup);
    });
}

}  // namespace meander::ui
