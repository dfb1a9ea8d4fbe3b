#pragma once

#include <optional>

class QWidget;

namespace meander::ui {

/// What a widget is for, from which its look follows in light and dark alike.
enum class Role {
    Card,      ///< Paper with a rounded hairline.
    Backdrop,  ///< What lies behind the cards.
    Heading,   ///< A QLabel that is a card's title.
    Muted,     ///< A QLabel of secondary text.
    Quiet,     ///< A QToolButton as flat muted text; in the accent colour when checked.
    Link,      ///< A QToolButton as text in the accent colour.
    Problem,   ///< A QLabel that says what is wrong, or a QLineEdit whose text was refused.
    Plain,     ///< Takes Problem off a QLineEdit.
};

void setRole(QWidget* widget, Role role);

/// Unset for a null widget, and for one that was given no role.
[[nodiscard]] std::optional<Role> roleOf(const QWidget* widget);

}  // namespace meander::ui
