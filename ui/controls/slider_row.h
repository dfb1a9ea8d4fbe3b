#pragma once

#include <QWidget>

#include <optional>

#include "controls/slider_ticks.h"
#include "document/setup.h"
#include "meander/model.h"

class QLabel;

namespace meander::ui {

class Document;
class NumberField;
class SignButton;
class SymbolView;
class ValueSlider;

/// What a slider sets: a parameter, or a variable's start value.
struct SliderSubject {
    Naming naming;
    bool isStart = false;
    std::size_t index = 0;  ///< In the model's parameters or variables.
    double written = 0;     ///< The value that the text gives.
    std::string startTerm;  ///< Such as R[1], in a difference equation.
    std::string startTime = "0";
};

/// Symbol, label, number field and slider for one value, and fields for the slider's range.
class SliderRow : public QWidget {
    Q_OBJECT

public:
    explicit SliderRow(Document& document);

    /// Rows are reused from model to model. One with no subject is hidden.
    void setSubject(const std::optional<SliderSubject>& subject);
    void showValue(const Conditions& conditions);
    /// Those for another slider clear this one's.
    void showTicks(const SliderTicks& ticks);
    /// Drops what was half typed, and folds the range away.
    void revert();

private:
    QWidget* makeRangeEditor();
    void connectSlider();
    void assign(Setup& setup, double value, Range range) const;
    /// Pins a curve for each value but the last, in place of any other pins.
    void compare(const std::vector<double>& values);
    void slideTo(double value);
    void setRange(Range range);
    void reset();
    [[nodiscard]] QString spokenName() const;

    Document* document_;
    SliderSubject subject_;
    SymbolView* symbol_;
    QLabel* label_;
    QLabel* labelBelow_;  ///< Used instead where the name leaves no room beside it.
    SignButton* reset_;
    NumberField* field_;
    ValueSlider* slider_;
    SignButton* more_;
    NumberField* low_;
    NumberField* high_;
};

}  // namespace meander::ui
