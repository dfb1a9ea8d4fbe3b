#pragma once

#include <QLineEdit>
#include <QStringList>

namespace meander {
struct Naming;
}

namespace meander::ui {

/// Words that must all occur, in any order and any case. With none, everything matches.
class Search {
public:
    Search() = default;
    explicit Search(const QString& words);

    [[nodiscard]] bool matches(const QString& text) const;
    /// By name and label.
    [[nodiscard]] bool matches(const Naming& naming) const;

    bool operator==(const Search&) const = default;

private:
    QStringList words_;
};

/// A field for narrowing a long list of names. Esc empties it.
class SearchField : public QLineEdit {
public:
    SearchField(const QString& objectName, const QString& prompt);

    [[nodiscard]] Search search() const { return Search(text()); }

protected:
    bool event(QEvent* event) override;
};

}  // namespace meander::ui
