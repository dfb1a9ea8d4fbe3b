#include "typeset/name_parts.h"

#include <QRegularExpression>

#include "model/language/greek.h"

namespace meander::ui {
namespace {

/// The Greek letter that `word` spells, or else the word.
QString asGreek(const QString& word) {
    const std::string letter =
        language::greekLetter(word == u"eps" ? "epsilon" : word.toStdString());
    return letter.empty() ? word : QString::fromStdString(letter);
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
        QRegularExpression("^([a-z]{2,})(\\p{Lu}|max|min)$"),
        QRegularExpression("^(\\p{L})(max|min|crit|env|eff|tot|\\p{Ll})$"),
        QRegularExpression("^(\\p{Ll})(\\p{Lu})$"),
    };
    for (const QRegularExpression& pattern : patterns) {
        if (const QRegularExpressionMatch match = pattern.match(name);
            match.hasMatch() && (&pattern != &patterns[2] || !isWord(asGreek(match.captured(1))))) {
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
