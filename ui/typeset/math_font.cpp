#include "typeset/math_font.h"

#include <QFontMetricsF>

#include <algorithm>

namespace meander::ui {
namespace {

/// Outlines are taken at this size, where rounding to the pixel grid does not show.
constexpr int unitsPerEm = 1000;

/// The letter's place in Unicode's Mathematical Alphanumeric Symbols, if it has one.
char32_t mathItalic(char32_t letter) {
    if (letter == U'h') {
        return U'ℎ';
    }
    if (letter >= U'a' && letter <= U'z') {
        return U'𝑎' + (letter - U'a');
    }
    if (letter >= U'A' && letter <= U'Z') {
        return U'𝐴' + (letter - U'A');
    }
    if (letter >= U'α' && letter <= U'ω') {
        return U'𝛼' + (letter - U'α');
    }
    return letter == U'ϕ' ? U'𝜙' : letter;
}

Box measured(const QPainterPath& outline, double advance, bool slanted) {
    const QRectF bounds = outline.boundingRect();
    const double overhang = slanted ? std::max(0.0, bounds.right() + 15 - advance) : 0;
    return Box{outline, advance + overhang, std::max(0.0, -bounds.top()),
               std::max(0.0, bounds.bottom()), overhang}
        .scaled(1.0 / unitsPerEm, 1.0 / unitsPerEm);
}

}  // namespace

MathFont::MathFont(const QString& family) : substitute_("serif") {
    substitute_.setStyleHint(QFont::Serif);
    substitute_.setPixelSize(unitsPerEm);
    substitute_.setHintingPreference(QFont::PreferNoHinting);
    QFont wanted = substitute_;
    wanted.setFamilies({family});
    if (const QRawFont found = QRawFont::fromFont(wanted); found.familyName() == family) {
        outlines_ = found;
    }
}

Box MathFont::upright(const QString& text) const {
    Box box;
    for (const char32_t character : text.toUcs4()) {
        box.append(glyph(character, false));
    }
    return box;
}

Box MathFont::italic(const QString& text) const {
    Box box;
    for (const char32_t character : text.toUcs4()) {
        box.append(glyph(character, mathItalic(character) != character));
    }
    return box;
}

Box MathFont::glyph(char32_t character, bool slanted) const {
    const char32_t cut = slanted ? mathItalic(character) : character;
    if (outlines_.isValid() && outlines_.supportsCharacter(cut)) {
        const QList<quint32> index = outlines_.glyphIndexesForString(QString::fromUcs4(&cut, 1));
        return measured(outlines_.pathForGlyph(index.first()),
                        outlines_.advancesForGlyphIndexes(index).first().x(), slanted);
    }
    QFont font = substitute_;
    font.setItalic(slanted);
    const QString text = QString::fromUcs4(&character, 1);
    QPainterPath outline;
    outline.addText(0, 0, font, text);
    return measured(outline, QFontMetricsF(font).horizontalAdvance(text), slanted);
}

}  // namespace meander::ui
