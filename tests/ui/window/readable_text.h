#pragma once

#include <QList>
#include <QString>

class QWidget;

namespace meander::ui {

/// Text as it reaches the eye, once Qt has taken any markup and mnemonics out of it.
struct ReadableText {
    QString place;  ///< "label", "button", "tab", "menu", "item", "tooltip" or "title".
    QString text;
};

/// All that can be read in a widget and its children, or by pointing at them.
[[nodiscard]] QList<ReadableText> readableTextIn(QWidget& root);

}  // namespace meander::ui
