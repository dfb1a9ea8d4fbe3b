#include "controls/model_text_edit.h"

#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QTextBlock>

#include <algorithm>

#include "controls/model_highlighter.h"
#include "theme/flat_style.h"
#include "theme/magnification.h"
#include "theme/theme.h"

namespace meander::ui {

QFont modelTextFont() {
    QFont monospace;
    monospace.setFamilies({"DejaVu Sans Mono", "monospace"});
    monospace.setStyleHint(QFont::Monospace);
    monospace.setPixelSize(12);
    return monospace;
}

ModelTextEdit::ModelTextEdit()
    : gutter_(new QWidget(this)), highlighter_(new ModelHighlighter(document())) {
    setFont(modelTextFont());
    setTypeSize(this, font().pixelSize());
    setFrameShape(NoFrame);
    setUndoRedoEnabled(false);
    setTabChangesFocus(true);
    setTabStopDistance(4 * fontMetrics().horizontalAdvance(u' '));
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &ModelTextEdit::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
}

QString ModelTextEdit::modelText() const {
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

void ModelTextEdit::changeTo(const QString& text) {
    const QString old = modelText();
    if (old == text) {
        return;
    }
    qsizetype head = std::ranges::mismatch(old, text).in1 - old.begin();
    head -= head > 0 && old[head - 1].isHighSurrogate() ? 1 : 0;
    qsizetype tail =
        std::mismatch(old.rbegin(), old.rend() - head, text.rbegin(), text.rend() - head).first -
        old.rbegin();
    tail -= tail > 0 && old[old.size() - tail].isLowSurrogate() ? 1 : 0;
    QTextCursor cursor(document());
    cursor.setPosition(static_cast<int>(head));
    cursor.setPosition(static_cast<int>(old.size() - tail), QTextCursor::KeepAnchor);
    cursor.insertText(text.mid(head, text.size() - tail - head));
    setTextCursor(cursor);
}

void ModelTextEdit::setVariables(const std::vector<Variable>& variables) {
    highlighter_->setVariables(variables);
}

void ModelTextEdit::underline(std::span<const Diagnostic> diagnostics) {
    constexpr std::size_t mostUnderlined = 200;
    const Theme& theme = Theme::current();
    QList<QTextEdit::ExtraSelection> marks;
    for (const Diagnostic& diagnostic :
         diagnostics.first(std::min(diagnostics.size(), mostUnderlined))) {
        const bool error = diagnostic.severity == Diagnostic::Severity::Error;
        QTextEdit::ExtraSelection mark{cursorAt(diagnostic.place), {}};
        if (!mark.cursor.hasSelection() && !mark.cursor.atBlockStart()) {
            // Something is missing at the end of the line.
            mark.cursor.movePosition(QTextCursor::PreviousCharacter, QTextCursor::KeepAnchor);
        }
        mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        mark.format.setUnderlineColor(error ? theme.bad : theme.warning);
        if (error) {
            mark.format.setBackground(blend(theme.paper, theme.bad, 0.14F));
        }
        marks.append(mark);
    }
    setExtraSelections(marks);
}

QTextCursor ModelTextEdit::cursorAt(const TextPlace& place) const {
    const QTextBlock line =
        document()->findBlockByNumber(std::clamp(place.line, 1, blockCount()) - 1);
    const auto [start, end] = unitsOf(place, line.text());
    QTextCursor cursor(line);
    cursor.setPosition(line.position() + start);
    cursor.setPosition(line.position() + end, QTextCursor::KeepAnchor);
    return cursor;
}

bool ModelTextEdit::eventFilter(QObject* watched, QEvent* event) {
    if (watched == gutter_ && event->type() == QEvent::Paint) {
        paintGutter();
        return true;
    }
    return QPlainTextEdit::eventFilter(watched, event);
}

void ModelTextEdit::keyPressEvent(QKeyEvent* event) {
    const bool controlY = event->keyCombination() == (Qt::ControlModifier | Qt::Key_Y);
    if (event->matches(QKeySequence::Undo)) {
        Q_EMIT undoRequested();
    } else if (event->matches(QKeySequence::Redo) || controlY) {
        Q_EMIT redoRequested();
    } else if (event->matches(QKeySequence::InsertLineSeparator)) {
        insertPlainText("\n");
    } else {
        QPlainTextEdit::keyPressEvent(event);
    }
}

void ModelTextEdit::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = createStandardContextMenu();
    for (QAction* action : menu->actions()) {
        action->setVisible(action->objectName() != u"edit-undo" &&
                           action->objectName() != u"edit-redo");
    }
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->popup(event->globalPos());
}

void ModelTextEdit::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    fitGutter();
}

void ModelTextEdit::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        highlighter_->rehighlight();
    }
}

void ModelTextEdit::fitGutter() {
    const int room =
        fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10))) + 8;
    setViewportMargins(room, 0, 0, 0);
    gutter_->setGeometry(0, 0, room, height());
}

void ModelTextEdit::paintGutter() {
    const Theme& theme = Theme::current();
    QPainter painter(gutter_);
    painter.setFont(font());
    for (QTextBlock line = firstVisibleBlock(); line.isValid(); line = line.next()) {
        const double top = blockBoundingGeometry(line).translated(contentOffset()).top();
        if (top > height()) {
            break;
        }
        const bool current = hasFocus() && line == textCursor().block();
        painter.setPen(current ? theme.text : blend(theme.faint, theme.muted, 0.4F));
        painter.drawText(QRectF(0, top, gutter_->width() - 6, fontMetrics().height()),
                         Qt::AlignRight, QString::number(line.blockNumber() + 1));
    }
}

}  // namespace meander::ui
