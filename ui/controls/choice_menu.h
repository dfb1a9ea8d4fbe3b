#pragma once

#include <QString>

#include <functional>
#include <vector>

class QAction;
class QMenu;
class QWidget;

namespace meander::ui {

struct Choice {
    QString name;  ///< For programs; it is not shown.
    QString text;
    bool checked = false;
    std::function<void(bool checked)> choose;
};

enum class Choosing { One, Several };

/// With more choices than this, a menu has a list that scrolls and can be searched.
inline constexpr std::size_t mostPlainChoices = 12;

/// Adds one entry with a tick. Its `&` marks a shortcut.
QAction* addTick(QMenu& menu, const QString& text, bool checked,
                 const std::function<void(bool checked)>& choose);

/// Adds entries with ticks. A long list in which several can be chosen stays open.
void addChoices(QMenu& menu, std::vector<Choice> choices, Choosing choosing);

/// A menu that is filled afresh each time that it opens.
[[nodiscard]] QMenu* makeRefilledMenu(QWidget* parent, const std::function<void(QMenu&)>& fill);

}  // namespace meander::ui
