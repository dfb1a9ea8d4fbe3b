#include "theme/plain_text.h"

#include <QTextDocument>

namespace meander::ui {

QString plainToolTip(const QString& text) {
    constexpr qsizetype longest = 600;
    const QString shown = text.size() > longest ? text.left(longest) + u'…' : text;
    return text.isEmpty() ? text : Qt::convertFromPlainText(shown, Qt::WhiteSpaceNormal);
}

}  // namespace meander::ui
