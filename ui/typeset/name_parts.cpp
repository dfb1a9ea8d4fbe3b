#include "typeset/name_parts.h"

#include <QRegularExpression>
#include <QStringList>

namespace meander::ui {
namespace {

/// In the order of Unicode, which has a final sigma after rho.
constexpr const char* greekNames =
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|omicron|pi|rho|"
    "varsigma|sigma|tau|upsilon|phi|chi|psi|omega";

/// The Greek letter that `word` spells, or else the word.
QString asGreek(const QString& word) {
    static const QStringList names = QString(greekNames).split(u'|');
    if (word == u"eps") {
        return QStringLiteral("ε");
    }
    const qsizetype index = names.indexOf(word.left(1).toLower() + word.mid(1));
    if (index < 0) {
        return word;
    }
    const QChar letter(static_cast<char16_t>(u'α' + index));
    return word.front().isUpper() ? letter.toUpper() : letter;
}

}  // namespace

NameParts splitName(QString name) {
    NameParts parts;
    if (const qsizetype open = name.indexOf(u'['); open > 0) {
        parts.index = name.mid(open + 1).chopped(1);
        name.truncate(open);
    }
    while (name.endsWith(u'\'')) {
        name.chop(1);
        ++parts.primes;
    }
    parts.stem = asGreek(name);
    if (!isWord(parts.stem)) {
        return parts;
    }
    static const QList<QRegularExpression> patterns{
        QRegularExpression("^([^_]+)_(.+)$"),
        QRegularExpression("^(\\p{L}+)([0-9]+)$"),
        QRegularExpression("^(" + QString(greekNames) + ")(\\p{Lu}|max|min)$"),
        QRegularExpression("^(\\p{L})(max|min|crit|env|eff|tot|\\p{Ll})$"),
        QRegularExpression("^(\\p{Ll})(\\p{Lu})$"),
    };
    for (const QRegularExpression& pattern : patterns) {
        if (const QRegularExpressionMatch match = pattern.match(name); match.hasMatch()) {
            parts.stem = asGreek(match.captured(1));
            parts.subscript = asGreek(match.captured(2)).replace(u'_', u',');
            break;
        }
    }
    return parts;
}

bool isWord(const QString& text) {
    return text.toUcs4().size() > 1;
}

}  // namespace meander::ui
