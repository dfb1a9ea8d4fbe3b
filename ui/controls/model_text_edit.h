#pragma once

#include <QPlainTextEdit>

#include <span>

#include "meander/language.h"

namespace meander::ui {

class ModelHighlighter;

[[nodiscard]] QFont modelTextFont();

/// Model text with line numbers, colours and underlined mistakes. It keeps no history of its own.
class ModelTextEdit : public QPlainTextEdit {
    Q_OBJECT

public:
    ModelTextEdit();

    /// Exactly what was typed: toPlainText would change no-break spaces.
    [[nodiscard]] QString modelText() const;
    /// Rewrites only the stretch that differs, and leaves the caret at its end.
    void changeTo(const QString& text);
    void setVariables(const std::vector<Variable>& variables);
    void underline(std::span<const Diagnostic> diagnostics);
    /// A cursor that selects the place.
    [[nodiscard]] QTextCursor cursorAt(const TextPlace& place) const;

Q_SIGNALS:
    void undoRequested();
    void redoRequested();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void fitGutter();
    void paintGutter();

    QWidget* gutter_;
    ModelHighlighter* highlighter_;
};

}  // namespace meander::ui
