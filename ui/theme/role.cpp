#include "theme/role.h"

#include <QLabel>
#include <QVariant>

#include "theme/magnification.h"

namespace meander::ui {
namespace {

constexpr const char* roleProperty = "role";

void setFont(QWidget* widget, int pixelSize, QFont::Weight weight) {
    QFont font = widget->font();
    font.setWeight(weight);
    widget->setFont(font);
    setTypeSize(widget, pixelSize);
}

}  // namespace

// Colours are named by palette role and never set, so that they follow a change of appearance.
void setRole(QWidget* widget, Role role) {
    widget->setProperty(roleProperty, static_cast<int>(role));
    switch (role) {
    case Role::Card:
        widget->setContentsMargins(1, 1, 1, 1);
        widget->setAttribute(Qt::WA_StyledBackground);
        break;
    case Role::Backdrop:
        widget->setAttribute(Qt::WA_StyledBackground);
        break;
    case Role::Heading:
        setFont(widget, 13, QFont::DemiBold);
        break;
    case Role::Muted:
        widget->setForegroundRole(QPalette::PlaceholderText);
        break;
    case Role::Quiet:
    case Role::Link:
        widget->setCursor(Qt::PointingHandCursor);
        setFont(widget, 12, QFont::Normal);
        break;
    case Role::Problem:
        if (qobject_cast<QLabel*>(widget) != nullptr) {
            widget->setForegroundRole(QPalette::BrightText);
        }
        break;
    case Role::Plain:
        break;
    }
    widget->update();
}

std::optional<Role> roleOf(const QWidget* widget) {
    const QVariant role = widget == nullptr ? QVariant() : widget->property(roleProperty);
    return role.isValid() ? std::optional(static_cast<Role>(role.toInt())) : std::nullopt;
}

}  // namespace meander::ui
