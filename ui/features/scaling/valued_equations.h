#pragma once

#include <QWidget>

#include <span>
#include <vector>

#include "meander/scaling.h"

class QLabel;

namespace meander::ui {

class FormulaView;

/// A titled list of scales or groups, each typeset beside its value. A new value alone causes no
/// new layout.
class ValuedEquations : public QWidget {
public:
    using Notation = Equation (*)(const Monomial&);

    /// The values' labels are named `caption:NAME`.
    ValuedEquations(const QString& title, const QString& caption, Notation notation);

    void setMonomials(std::span<const Monomial> monomials);

private:
    struct Row {
        QWidget* widget;
        FormulaView* view;
        QLabel* value;
        Equation shown;
    };

    void addRow();

    QString caption_;
    Notation notation_;
    QLabel* omitted_;
    std::vector<Row> rows_;
};

}  // namespace meander::ui
