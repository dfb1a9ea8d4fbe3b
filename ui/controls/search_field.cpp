#include "controls/search_field.h"

#include <QKeyEvent>

#include <algorithm>

#include "meander/model.h"

namespace meander::ui {

Search::Search(const QString& words) : words_(words.simplified().split(u' ', Qt::SkipEmptyParts)) {}

bool Search::matches(const QString& text) const {
    return std::ranges::all_of(
        words_, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

bool Search::matches(const Naming& naming) const {
    return words_.isEmpty() || matches(QString::fromStdString(naming.name + ' ' + naming.label));
}

SearchField::SearchField(const QString& objectName, const QString& prompt) {
    setObjectName(objectName);
    setPlaceholderText(prompt);
    setAccessibleName(prompt);
    setMaxLength(100);
}

bool SearchField::event(QEvent* event) {
    // Accepting the override keeps Esc from the window's own shortcut.
    const bool isKey = event->type() == QEvent::KeyPress;
    if ((isKey || event->type() == QEvent::ShortcutOverride) && !text().isEmpty() &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        if (isKey) {
            clear();
        }
        event->accept();
        return true;
    }
    return QLineEdit::event(event);
}

}  // namespace meander::ui
