#pragma once

#include <QString>

namespace meander::ui {

/// A name as a textbook would print it: `mu_max` is μ with the subscript "max".
struct NameParts {
    QString stem;
    QString subscript;
    int primes = 0;

    bool operator==(const NameParts&) const = default;
    QString index;  ///< The n+1 of the term R[n+1].
};

[[nodiscard]] NameParts splitName(QString name);

/// More than one character, and so not to be taken for a product of its letters.
[[nodiscard]] bool isWord(const QString& text);

}  // namespace meander::ui
