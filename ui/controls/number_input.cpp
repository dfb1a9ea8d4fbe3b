#include "controls/number_input.h"

#include <QLocale>
#include <QObject>
#include <QRegularExpression>

#include <cmath>

#include "meander/language.h"
#include "meander/outcome.h"

namespace meander::ui {
namespace {

[[noreturn]] void refuse(const QString& reason) {
    throw InputError(reason.toStdString());
}

QString withDecimalPoints(QString text) {
    static const QRegularExpression call(R"([A-Za-z]\w*\()");
    static const QRegularExpression grouped(R"(\d,\d+[,.]\d|\d\.\d+,\d|\d[\s'’]+\d)",
                                            QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression ambiguous(R"((?<![\d.])([1-9]\d{0,2}),(\d{3})(?![\deE]))");
    if (text.contains(call)) {
        return text;  // Its commas separate arguments.
    }
    if (text.contains(grouped)) {
        refuse(QObject::tr("Write the number without separators between the thousands."));
    }
    if (const QRegularExpressionMatch match = ambiguous.match(text); match.hasMatch()) {
        refuse(QObject::tr("%1,%2 is ambiguous. Write %1%2 or %1.%2.")
                   .arg(match.captured(1), match.captured(2)));
    }
    return text.replace(u',', u'.');
}

}  // namespace

double readNumber(const QString& typed) {
    QString text = typed.trimmed();
    if (text.isEmpty()) {
        refuse(QObject::tr("Type a number, such as 0.5, 1e-7 or 1/12."));
    }
    text = withDecimalPoints(text.replace(u'−', u'-').replace(u'–', u'-'));
    bool plain = false;
    const double value = text.toDouble(&plain);
    // Adding zero turns -0 into 0.
    return (plain && std::isfinite(value) ? value : evaluateConstant(text.toStdString())) + 0.0;
}

std::vector<double> readNumberList(const QString& typed) {
    // A comma with digits hard on both sides is a decimal one, unless there are points too.
    static const QRegularExpression separator(R"(;|,\s+)");
    static const QRegularExpression pointed(R"(^[^,]*\.[^,]*(,[^,]*\.[^,]*)+$)");
    const QString list = typed.section(u'=', -1);
    const QStringList parts =
        list.contains(pointed) ? list.split(u',') : list.split(separator, Qt::SkipEmptyParts);
    std::vector<double> numbers;
    for (qsizetype i = 0; parts.size() > 1 && !list.contains(u'(') && i < parts.size(); ++i) {
        numbers.push_back(readNumber(parts[i]));
    }
    return numbers;
}

QString typedNumber(double value, int significantDigits) {
    if (!std::isfinite(value)) {
        return QObject::tr("undefined");
    }
    const double rounded = QString::number(value, 'e', significantDigits - 1).toDouble() + 0.0;
    const QStringList parts = QString::number(std::isfinite(rounded) ? rounded : value, 'e',
                                              QLocale::FloatingPointShortest)
                                  .split(u'e');
    const int exponent = parts[1].toInt();
    if (exponent >= -4 && exponent < 7) {
        return QString::number(rounded, 'f', QLocale::FloatingPointShortest);
    }
    return parts[0] + u'e' + QString::number(exponent);
}

}  // namespace meander::ui
