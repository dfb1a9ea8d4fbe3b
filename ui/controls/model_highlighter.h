#pragma once

#include <QHash>
#include <QSyntaxHighlighter>

#include "meander/language.h"

namespace meander::ui {

/// Where a place starts and ends in its line, in the UTF-16 units that QString counts.
[[nodiscard]] std::pair<int, int> unitsOf(const TextPlace& place, QStringView line);

/// Colours model text, with each variable in the colour of its curve.
class ModelHighlighter : public QSyntaxHighlighter {
public:
    explicit ModelHighlighter(QTextDocument* text) : QSyntaxHighlighter(text) {}

    void setVariables(const std::vector<Variable>& variables);

protected:
    void highlightBlock(const QString& line) override;

private:
    [[nodiscard]] QTextCharFormat formatOf(Highlight::Kind kind, const QString& word) const;

    QHash<QString, std::size_t> series_;
};

}  // namespace meander::ui
