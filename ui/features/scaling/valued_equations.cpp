#include "features/scaling/valued_equations.h"

#include <QBoxLayout>

#include <algorithm>

#include "controls/small_widgets.h"
#include "theme/magnification.h"
#include "theme/number_text.h"
#include "typeset/formula_view.h"

namespace meander::ui {

ValuedEquations::ValuedEquations(const QString& title, const QString& caption, Notation notation)
    : caption_(caption), notation_(notation), omitted_(makeParagraph(Role::Muted)) {
    QBoxLayout* heading =
        makeRow({{makeLabel(title, Role::Heading), 1}, makeLabel(caption, Role::Muted)});
    setLayout(makeColumn({heading, omitted_}, {.spacing = 6}));
}

void ValuedEquations::setMonomials(std::span<const Monomial> monomials) {
    constexpr std::size_t mostRows = 20;
    const std::size_t count = std::min(monomials.size(), mostRows);
    while (rows_.size() < count) {
        addRow();
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Row& row = rows_[index];
        row.widget->setVisible(index < count);
        if (index >= count) {
            continue;
        }
        const Monomial& monomial = monomials[index];
        row.value->setText(numberText(monomial.value));
        if (Equation equation = notation_(monomial); equation != row.shown) {
            row.shown = std::move(equation);
            row.view->setEquations({&row.shown, 1});
            row.view->setAccessibleName(
                QString::fromStdString(monomial.name + ": " + monomial.text));
            row.value->setObjectName(caption_ + u':' + QString::fromStdString(monomial.name));
        }
    }
    omitted_->setText(count == 0 ? tr("None is left.")
                                 : tr("… and %1 more in the text").arg(monomials.size() - count));
    omitted_->setHidden(count > 0 && count == monomials.size());
}

void ValuedEquations::addRow() {
    const Row row{new QWidget, new FormulaView, makeLabel({}), {}};
    setMagnifiedSize(row.value, 90, 22);
    row.value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    row.widget->setLayout(makeRow({{row.view, 1}, row.value}));
    rows_.push_back(row);
    qobject_cast<QBoxLayout*>(layout())->insertWidget(static_cast<int>(rows_.size()), row.widget);
}

}  // namespace meander::ui
