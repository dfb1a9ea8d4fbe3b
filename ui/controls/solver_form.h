#pragma once

#include <QWidget>

#include "meander/range.h"

class QComboBox;
class QCheckBox;
class QToolButton;

namespace meander::ui {

class Document;
class NumberField;

/// The method, the one to compare it with, their step, and the span of time.
class SolverForm : public QWidget {
    Q_OBJECT

public:
    explicit SolverForm(Document& document);

    void showSetup();
    /// Drops what was typed for another model.
    void revert();

private:
    void offerMethods();
    void setStep(double step);
    void setSpan(Range span);

    Document* document_;
    QComboBox* method_;
    QComboBox* comparison_;
    NumberField* step_;
    NumberField* from_;
    NumberField* until_;
    QToolButton* more_;
    QCheckBox* stopAtZero_;
};

}  // namespace meander::ui
