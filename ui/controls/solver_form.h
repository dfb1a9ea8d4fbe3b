#pragma once

#include <QWidget>

#include "meander/range.h"

class QComboBox;
class QCheckBox;
class QLabel;

namespace meander::ui {

class Document;
class NumberField;

/// The method, the one to compare it with, their step, and the span of time.
class SolverForm : public QWidget {
    Q_OBJECT

public:
    explicit SolverForm(Document& document);

    /// The span, the method and its step, for the owner to keep in sight.
    [[nodiscard]] QWidget* footer() const { return footer_; }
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
    QWidget* footer_;
    QLabel* guess_;
    QCheckBox* stopAtZero_;
};

}  // namespace meander::ui
