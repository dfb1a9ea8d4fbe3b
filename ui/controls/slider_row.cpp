#include "controls/slider_row.h"

#include <algorithm>
#include <cmath>

#include "controls/number_field.h"
#include "controls/number_input.h"
#include "controls/small_widgets.h"
#include "controls/value_slider.h"
#include "document/pin.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "theme/plain_text.h"
#include "typeset/formula_view.h"

namespace meander::ui {
namespace {

Formula symbolOf(const SliderSubject& subject) {
    if (!subject.startTerm.empty()) {
        return {Formula::Kind::Name, subject.startTerm};
    }
    if (subject.isStart) {
        return {
            Formula::Kind::Call, subject.naming.name, {{Formula::Kind::Number, subject.startTime}}};
    }
    return {Formula::Kind::Name, subject.naming.name};
}

}  // namespace

SliderRow::SliderRow(Document& document)
    : document_(&document),
      symbol_(new SymbolView),
      label_(new ElidedLabel),
      labelBelow_(new ElidedLabel),
      reset_(new SignButton(SignButton::Sign::Reset)),
      field_(new NumberField([this](double value) {
          const Range range = widenedToHold(slider_->scale().range(), value);
          document_->edit(tr("setting %1").arg(spokenName()),
                          [&](Setup& setup) { assign(setup, value, range); });
      })),
      slider_(new ValueSlider),
      more_(new SignButton(SignButton::Sign::More)),
      low_(new NumberField([this](double low) {
          setRange({low, slider_->scale().range().high});
      })),
      high_(new NumberField([this](double high) {
          setRange({slider_->scale().range().low, high});
      })) {
    setMagnifiedSize(field_, 78, 26);
    field_->setAlignment(Qt::AlignRight);
    field_->takeLists([this](const std::vector<double>& values) { compare(values); });
    // From the keyboard, Delete on the slider resets it; a stop here would only slow Tab down.
    reset_->setFocusPolicy(Qt::NoFocus);
    more_->setCheckable(true);
    more_->setToolTip(tr("Change the slider's range"));

    QBoxLayout* top = makeRow({symbol_, Gap{4}, {label_, 1}, reset_, field_},
                              {.margins = {4, 0, 0, 0}, .spacing = 2});
    QBoxLayout* under = makeRow({labelBelow_}, {.margins = {5, 0, 0, 0}});
    QBoxLayout* track = makeRow({slider_, more_});
    QLabel* problem = makeProblemLabel({field_, low_, high_});
    problem->setContentsMargins(4, 2, 0, 2);
    setLayout(makeColumn({top, under, track, makeRangeEditor(), problem}, {.spacing = 0}));
    connectSlider();
}

QWidget* SliderRow::makeRangeEditor() {
    auto* editor = new QWidget;
    QLabel* from = makeLabel(tr("From"), Role::Muted);
    QLabel* to = makeLabel(tr("to"), Role::Muted);
    editor->setLayout(
        makeRow({from, {low_, 1}, to, {high_, 1}}, {.margins = {4, 2, 0, 6}, .spacing = 8}));
    editor->hide();
    connect(more_, &QToolButton::toggled, editor, [this, editor](bool open) {
        editor->setVisible(open);
        low_->revert();
        high_->revert();
    });
    return editor;
}

void SliderRow::connectSlider() {
    connect(slider_, &ValueSlider::sliderPressed, document_, &Document::beginDrag);
    connect(slider_, &ValueSlider::sliderReleased, document_, &Document::endDrag);
    connect(document_, &Document::dragEnded, slider_, [this] { slider_->setSliderDown(false); });
    connect(slider_, &ValueSlider::numberChosen, this, &SliderRow::slideTo);
    connect(slider_, &ValueSlider::resetRequested, this, &SliderRow::reset);
    connect(reset_, &QToolButton::clicked, this, &SliderRow::reset);
}

void SliderRow::setSubject(const std::optional<SliderSubject>& subject) {
    const SliderSubject next = subject.value_or(SliderSubject());
    if (next.naming.name != subject_.naming.name || next.isStart != subject_.isStart ||
        next.startTerm != subject_.startTerm || next.startTime != subject_.startTime) {
        revert();
        symbol_->setFormula(symbolOf(next));
    }
    subject_ = next;
    const QString name = QString::fromStdString(next.naming.name);
    slider_->setObjectName("slider:" + name);
    field_->setObjectName("field:" + name);
    reset_->setObjectName("reset:" + name);
    more_->setObjectName("range:" + name);
    low_->setObjectName("low:" + name);
    high_->setObjectName("high:" + name);

    const QString label = describe(next.naming);
    const QString title = label.isEmpty() ? spokenName() : spokenName() + ", " + label;
    const bool below = symbol_->isSpeltOut() && !label.isEmpty();
    label_->setText(below ? QString() : label);
    label_->setToolTip(plainToolTip(label));
    labelBelow_->setText(below ? label : QString());
    labelBelow_->setToolTip(label_->toolTip());
    labelBelow_->setVisible(below);
    symbol_->setToolTip(plainToolTip(title));
    slider_->setAccessibleName(title);
    field_->setAccessibleName(title);
    reset_->setAccessibleName(tr("Reset %1").arg(spokenName()));
    reset_->setToolTip(tr("Back to %1 (Delete)").arg(typedNumber(next.written, 6)));
    more_->setAccessibleName(tr("Range of %1").arg(spokenName()));
    low_->setAccessibleName(tr("Lowest %1").arg(spokenName()));
    high_->setAccessibleName(tr("Highest %1").arg(spokenName()));
    slider_->setWritten(next.written);
    slider_->setSeries(next.isStart ? std::optional(next.index) : std::nullopt);
    setVisible(subject.has_value());
}

void SliderRow::showValue(const Conditions& conditions) {
    const Setup& setup = document_->setup();
    const std::string& name = subject_.naming.name;
    const double value =
        (subject_.isStart ? conditions.start : conditions.parameters)[subject_.index];
    slider_->display(value, SliderScale(widenedToHold(chosenRange(setup, name), value)));
    field_->setValue(value);
    low_->setValue(slider_->scale().range().low);
    high_->setValue(slider_->scale().range().high);
    reset_->setEnabled(setup.values.contains(name) || setup.sliderRanges.contains(name));
}

void SliderRow::showTicks(const SliderTicks& ticks) {
    slider_->setTicks(ticks.name == subject_.naming.name ? ticks.ticks : std::vector<SliderTick>());
}

void SliderRow::revert() {
    field_->revert();
    low_->revert();
    high_->revert();
    more_->setChecked(false);
}

void SliderRow::assign(Setup& setup, double value, Range range) const {
    const std::string& name = subject_.naming.name;
    // A range that was widened to hold a value must not spring back when the value returns.
    if (range != chosenRange(setup, name)) {
        setup.sliderRanges[name] = range;
    }
    // But one that a slip such as 1e300 has stretched would be of no use afterwards.
    if (!document_->isDragging() && setup.sliderRanges.contains(name)) {
        const Range stretched = setup.sliderRanges.extract(name).mapped();
        if (stretched.width() < 1e6 * widenedToHold(chosenRange(setup, name), value).width()) {
            setup.sliderRanges[name] = stretched;
        }
    }
    setup.values.erase(name);
    // A start value that is written as a formula may have moved away from `written`.
    const double unset =
        subject_.isStart ? setup.conditions().start[subject_.index] : subject_.written;
    if (value != unset) {
        setup.values[name] = value;
    }
}

void SliderRow::compare(const std::vector<double>& values) {
    if (values.size() > mostNamedPins + 1) {
        throw InputError(tr("Up to %1 values can be compared. For more, use Sweep.")
                             .arg(mostNamedPins + 1)
                             .toStdString());
    }
    document_->edit(tr("comparing values of %1").arg(spokenName()), [&](Setup& setup) {
        clearPins(setup);
        Range range = slider_->scale().range();
        for (const double value : values) {
            range = widenedToHold(range, value);
            assign(setup, value, range);
            setup.pins.push_back(std::make_shared<const Pin>(
                setup.source->goodText, Trace{setup.problem(), setup.solver()}));
        }
        setup.pins.pop_back();  // The last value stays on the slider.
    });
}

void SliderRow::slideTo(double value) {
    document_->editInRun(tr("moving %1").arg(spokenName()),
                         [&](Setup& setup) { assign(setup, value, slider_->scale().range()); });
}

void SliderRow::setRange(Range range) {
    if (range.low >= range.high) {
        throw InputError(tr("The range must end above where it starts.").toStdString());
    }
    const double value = slider_->number();
    document_->edit(tr("changing the range of %1").arg(spokenName()), [&](Setup& setup) {
        assign(setup, std::isnan(value) ? range.low : std::clamp(value, range.low, range.high),
               range);
    });
}

void SliderRow::reset() {
    document_->edit(tr("resetting %1").arg(spokenName()), [&](Setup& setup) {
        setup.values.erase(subject_.naming.name);
        setup.sliderRanges.erase(subject_.naming.name);
    });
}

QString SliderRow::spokenName() const {
    if (!subject_.startTerm.empty()) {
        return QString::fromStdString(subject_.startTerm);
    }
    return QString::fromStdString(subject_.naming.name +
                                  (subject_.isStart ? "(" + subject_.startTime + ")" : ""));
}

}  // namespace meander::ui
