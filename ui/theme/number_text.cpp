#include "theme/number_text.h"

#include <QLocale>
#include <QStringList>

#include <cmath>

namespace meander::ui {

QString superscriptText(int exponent) {
    const QString digits = QStringLiteral("⁰¹²³⁴⁵⁶⁷⁸⁹");
    QString text;
    for (const QChar sign : QString::number(exponent)) {
        text += sign.isDigit() ? digits[sign.digitValue()] : QChar(u'⁻');
    }
    return text;
}

QString numberText(double value, int significantDigits) {
    if (std::isnan(value)) {
        return QStringLiteral("undefined");
    }
    if (value < 0) {
        return u'−' + numberText(-value, significantDigits);
    }
    if (std::isinf(value)) {
        return QStringLiteral("∞");
    }
    const QString scientific = QString::number(std::abs(value), 'e', significantDigits - 1);
    const QStringList parts = scientific.split(u'e');
    const int exponent = parts[1].toInt();
    const auto plain = [](const QString& digits) {
        return QString::number(digits.toDouble(), 'f', QLocale::FloatingPointShortest);
    };
    if (exponent >= -4 && exponent < 7) {
        return plain(scientific);
    }
    const QString mantissa = plain(parts[0]);
    return (mantissa == u'1' ? QString() : mantissa + u'×') + "10" + superscriptText(exponent);
}

}  // namespace meander::ui
