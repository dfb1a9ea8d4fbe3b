#include "controls/slider_filter.h"

#include <QShortcut>

#include "controls/small_widgets.h"

namespace meander::ui {

SliderFilter::SliderFilter()
    : field_(new SearchField("filter", tr("Filter sliders"))),
      changedOnly_(named("changed", makeTextButton(tr("Changed"), Role::Quiet))) {
    const QKeySequence keys(Qt::CTRL | Qt::SHIFT | Qt::Key_F);
    field_->setToolTip(tr("By name or label (%1)").arg(keys.toString(QKeySequence::NativeText)));
    changedOnly_->setCheckable(true);
    changedOnly_->setToolTip(tr("Show only the values that differ from the model's own"));
    changedOnly_->setAccessibleName(tr("Only changed values"));
    setLayout(makeRow({{field_, 1}, changedOnly_}, {.margins = {4, 0, 0, 0}}));

    connect(field_, &QLineEdit::textChanged, this, &SliderFilter::changed);
    connect(changedOnly_, &QToolButton::toggled, this, &SliderFilter::changed);
    connect(new QShortcut(keys, this), &QShortcut::activated, this, [this] {
        field_->setFocus(Qt::ShortcutFocusReason);
        field_->selectAll();
        Q_EMIT changed();
    });
}

SliderQuery SliderFilter::query() const {
    return isHidden() ? SliderQuery{} : SliderQuery{field_->search(), changedOnly_->isChecked()};
}

void SliderFilter::switchTo(const std::string& modelId) {
    const QSignalBlocker quiet(this);
    entries_[modelId_] = {field_->text(), changedOnly_->isChecked()};
    modelId_ = modelId;
    field_->setText(entries_[modelId].text);
    changedOnly_->setChecked(entries_[modelId].changedOnly);
}

}  // namespace meander::ui
