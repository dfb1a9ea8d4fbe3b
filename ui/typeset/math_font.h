#pragma once

#include <QFont>
#include <QRawFont>
#include <QString>

#include "typeset/box.h"

namespace meander::ui {

/// Turns characters into boxes. Those that the font lacks come from the system's serif fonts.
class MathFont {
public:
    explicit MathFont(const QString& family = QStringLiteral("Latin Modern Math"));

    [[nodiscard]] Box upright(const QString& text) const;
    /// Letters slant as TeX slants them; digits and capital Greek stay upright.
    [[nodiscard]] Box italic(const QString& text) const;

private:
    [[nodiscard]] Box glyph(char32_t character, bool slanted) const;

    QRawFont outlines_;  ///< Invalid if the family is not installed.
    QFont substitute_;
};

}  // namespace meander::ui
