#include "controls/read_outs.h"

#include <algorithm>

#include "controls/slider_filter.h"
#include "controls/small_widgets.h"
#include "theme/magnification.h"
#include "theme/number_text.h"
#include "theme/plain_text.h"
#include "typeset/formula_view.h"

namespace meander::ui {

ReadOuts::ReadOuts() : count_(named("derived:count", makeLabel({}, Role::Muted))) {
    count_->setToolTip(tr("The filter finds the others"));
    QBoxLayout* heading =
        makeRow({{makeLabel(tr("Worked out from them"), Role::Heading), 1}, count_});
    setLayout(makeColumn({heading, Gap{3}}, {.margins = {4, 0, 0, 0}, .spacing = 0}));
}

bool ReadOuts::leavesSomeOut(const Model& model) {
    return std::ranges::count_if(model.quantities, &Quantity::constant) > 20;
}

void ReadOuts::setModel(const Model& model, const SliderQuery& query) {
    constexpr std::size_t rowsOfMany = 6;
    quantities_.clear();
    for (std::size_t index = 0; index < model.quantities.size() && !query.changedOnly; ++index) {
        if (model.quantities[index].constant && query.search.matches(model.quantities[index])) {
            quantities_.push_back(index);
        }
    }
    const bool cut = leavesSomeOut(model) && quantities_.size() > rowsOfMany;
    count_->setText(cut ? tr("%1 of %2").arg(rowsOfMany).arg(quantities_.size()) : QString());
    quantities_.resize(cut ? rowsOfMany : quantities_.size());
    while (rows_.size() < quantities_.size()) {
        addRow();
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        const Row& row = rows_[index];
        const bool used = index < quantities_.size();
        const Quantity quantity = used ? model.quantities[quantities_[index]] : Quantity();
        row.symbol->setFormula({Formula::Kind::Name, quantity.name});
        row.symbol->setToolTip(plainToolTip(
            (QString::fromStdString(quantity.name) + u'\n' + describe(quantity)).trimmed()));
        row.label->setText(describe(quantity));
        row.label->setToolTip(plainToolTip(describe(quantity)));
        row.value->setObjectName(QString::fromStdString("value:" + quantity.name));
        row.value->setAccessibleDescription(QString::fromStdString(quantity.name));
        row.widget->setVisible(used);
    }
    setHidden(quantities_.empty());
}

void ReadOuts::showValues(const System& system, const Conditions& conditions) {
    if (quantities_.empty()) {
        return;
    }
    const std::vector<double> values =
        system.quantities(conditions, conditions.timeOfStart(), conditions.start);
    for (std::size_t index = 0; index < quantities_.size(); ++index) {
        rows_[index].value->setText(numberText(values[quantities_[index]]));
    }
}

void ReadOuts::addRow() {
    const Row row{new QWidget, new SymbolView, new ElidedLabel, makeLabel({})};
    // At a fixed size, a new number causes no new layout.
    setMagnifiedSize(row.value, 96, 26);
    row.value->setContentsMargins(0, 0, 7, 0);
    row.value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    row.widget->setLayout(makeRow({row.symbol, {row.label, 1}, row.value}));
    layout()->addWidget(row.widget);
    rows_.push_back(row);
}

}  // namespace meander::ui
