#include "theme/number_text.h"

#include <QLocale>
#include <QStringList>

#include <cmath>

namespace meander::ui {

double roundestNear(double value, double slack) {
    const double coarsest = std::pow(10.0, std::ceil(std::log10(slack)) + 3);
    for (const double divisor : {1, 2, 10, 20, 100, 200, 1000, 2000, 10'000}) {
        const double step = coarsest / divisor;
        const double rounded = QString::number(std::round(value / step) * step, 'e', 14).toDouble();
        if (std::abs(rounded - value) <= slack) {
            return rounded;
        }
    }
    return value;
}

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
