#include "charts/lettering.h"

#include <QFontMetricsF>
#include <QGuiApplication>
#include <QHash>
#include <QRegularExpression>

namespace meander::ui {
namespace {

QFont fontOfSize(int pixels) {
    QFont font = QGuiApplication::font();
    font.setPixelSize(pixels);
    // Letters that are not fitted to the pixel grid sideways are as wide on paper as on screen.
    font.setHintingPreference(QFont::PreferVerticalHinting);
    return font;
}

}  // namespace

QFont labelFont() {
    return fontOfSize(12);
}

QFont titleFont() {
    return fontOfSize(13);
}

QFont noteFont() {
    return fontOfSize(11);
}

QString printable(QString text) {
    for (QChar& letter : text) {
        if (letter.category() == QChar::Other_Control || letter.isNonCharacter()) {
            letter = u' ';
        }
    }
    return text;
}

double textWidth(const QString& text, const QFont& font) {
    // Shaping is slow, and most of a chart's words are the same from frame to frame.
    constexpr qsizetype mostKept = 1000;
    thread_local QHash<std::pair<QString, std::size_t>, double> widths;
    if (widths.size() > mostKept) {
        widths.clear();
    }
    const std::pair key(text, qHash(font));
    auto known = widths.constFind(key);
    if (known == widths.cend()) {
        known = widths.insert(key, QFontMetricsF(font).horizontalAdvance(printable(text)));
    }
    return *known;
}

QString withTypicalNumbers(QString text) {
    static const QRegularExpression number(
        QStringLiteral(R"((?<![\pL\d_])[-−]?\d[\d.]*(e[-+−]?\d+|×10)?[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]*)"));
    return text.replace(number, QStringLiteral("0.00"));
}

QStringList wrapped(const QString& text, const QFont& font, double width, int mostLines) {
    QStringList lines;
    for (const QString& word : printable(text).split(u' ', Qt::SkipEmptyParts)) {
        if (!lines.isEmpty() &&
            (lines.size() >= mostLines || textWidth(lines.last() + u' ' + word, font) <= width)) {
            lines.last() += u' ' + word;
        } else {
            lines << word;
        }
    }
    return lines;
}

}  // namespace meander::ui
