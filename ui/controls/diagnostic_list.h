#pragma once

#include <QScrollArea>

#include <span>
#include <vector>

#include "meander/language.h"

class QLabel;
class QToolButton;

namespace meander::ui {

/// The mistakes and notices in a text, each with a link to its place and its likely fixes.
class DiagnosticList : public QScrollArea {
    Q_OBJECT

public:
    DiagnosticList();

    /// The list is hidden while it is empty.
    void setDiagnostics(std::span<const Diagnostic> diagnostics);

Q_SIGNALS:
    void placeChosen(const meander::TextPlace& place);
    void replacementChosen(const meander::Diagnostic& diagnostic);
    void sliderRequested(const meander::Diagnostic& diagnostic);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Row {
        QWidget* widget;
        QToolButton* place;
        QLabel* message;
        QToolButton* replace;
        QToolButton* addSlider;
    };

    void addRow();
    void fitHeight();

    std::vector<Diagnostic> diagnostics_;
    std::vector<Row> rows_;  ///< Reused, because a click on a row leads to its being refilled.
    QLabel* omitted_;
};

}  // namespace meander::ui
