#include "controls/model_highlighter.h"

#include <utility>

#include "theme/flat_style.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Colouring takes a time that grows as the square of a line's length.
constexpr qsizetype longestColouredLine = 2000;

int skipCodePoints(QStringView line, int from, int count) {
    for (; count > 0 && from < line.size(); --count) {
        from += line[from].isHighSurrogate() && from + 1 < line.size() ? 2 : 1;
    }
    return from;
}

}  // namespace

std::pair<int, int> unitsOf(const TextPlace& place, QStringView line) {
    const int start = skipCodePoints(line, 0, place.column - 1);
    return {start, skipCodePoints(line, start, place.length)};
}

void ModelHighlighter::setVariables(const std::vector<Variable>& variables) {
    QHash<QString, std::size_t> series;
    for (std::size_t index = 0; index < variables.size(); ++index) {
        series.insert(QString::fromStdString(variables[index].name), index);
    }
    if (std::exchange(series_, series) != series) {
        rehighlight();
    }
}

void ModelHighlighter::highlightBlock(const QString& line) {
    for (const Highlight& part : highlightLine(line.left(longestColouredLine).toStdString())) {
        const auto [start, end] = unitsOf(part.place, line);
        const bool differential = line.mid(start, 1) == u"d" && line.mid(end, 2) == u"/d";
        const int name = differential ? start + 1 : start;
        setFormat(name, end - name, formatOf(part.kind, line.mid(name, end - name)));
    }
}

QTextCharFormat ModelHighlighter::formatOf(Highlight::Kind kind, const QString& word) const {
    const Theme& theme = Theme::current();
    QTextCharFormat format;
    switch (kind) {
    case Highlight::Kind::Keyword:
        format.setForeground(theme.muted);
        format.setFontWeight(QFont::Bold);
        break;
    case Highlight::Kind::Name:
        // x' is a variable of its own only where x is of second order.
        if (const auto series =
                series_.find(series_.contains(word) ? word : word.section(u'\'', 0, 0));
            series != series_.end()) {
            format.setForeground(theme.seriesColour(*series));
            format.setFontWeight(QFont::Bold);
        }
        break;
    case Highlight::Kind::BuiltIn:
        format.setFontWeight(QFont::Bold);
        break;
    case Highlight::Kind::Number:
        format.setForeground(blend(theme.text, theme.good, 0.7F));
        break;
    case Highlight::Kind::Prose:
        break;
    case Highlight::Kind::Comment:
        format.setForeground(theme.muted);
        break;
    }
    return format;
}

}  // namespace meander::ui
