#include "panels/tool_menu.h"

#include <QMenu>
#include <QToolButton>

namespace meander::ui {
namespace {

constexpr const char* keptInSight = "keptInSight";

}  // namespace

void keepInSight(QWidget& tools, bool kept) {
    tools.setProperty(keptInSight, kept);
}

bool canFold(const QWidget& tools) {
    return !tools.property(keptInSight).toBool() && tools.findChild<QToolButton*>() != nullptr;
}

void addToolsTo(QMenu& menu, const QWidget& tools) {
    for (QToolButton* button : tools.findChildren<QToolButton*>(Qt::FindDirectChildrenOnly)) {
        if (button->isHidden()) {
            continue;
        }
        QAction* action = nullptr;
        if (button->menu() != nullptr) {
            action = menu.addMenu(button->menu());
            action->setText(button->text());
        } else {
            action = menu.addAction(button->text(), button, &QToolButton::click);
            action->setCheckable(button->isCheckable());
            action->setChecked(button->isChecked());
        }
        action->setObjectName(button->objectName());
        action->setEnabled(button->isEnabled());
    }
}

}  // namespace meander::ui
