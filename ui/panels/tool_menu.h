#pragma once

class QMenu;
class QWidget;

// A panel's tools fold into one menu where its card is too narrow for them.
namespace meander::ui {

/// For tools that say what the panel shows, and so must not fold.
void keepInSight(QWidget& tools, bool kept = true);
[[nodiscard]] bool canFold(const QWidget& tools);

/// Adds an entry for each button that is not hidden, under the button's object name.
void addToolsTo(QMenu& menu, const QWidget& tools);

}  // namespace meander::ui
