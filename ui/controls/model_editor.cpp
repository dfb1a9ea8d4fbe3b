#include "controls/model_editor.h"

#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QUndoGroup>

#include <utility>

#include "controls/diagnostic_list.h"
#include "controls/model_text_edit.h"
#include "controls/small_widgets.h"
#include "controls/syntax_reminder.h"
#include "meander/catalogue.h"
#include "state/document.h"

namespace meander::ui {

QString starterModelText() {
    return QStringLiteral(R"(title: My model
about: A mass on a spring, slowed by friction. Change any line and the charts follow.

# One line for each rate of change.
dx/dt = v             # Position
dv/dt = -k*x - c*v    # Velocity

# Each number gets a slider.
k = 1 in [0, 5]       # Stiffness
c = 0.2 in [0, 2]     # Friction

# Where to start, and how long to run.
x(0) = 1
v(0) = 0
t in [0, 30]
)");
}

ModelEditor::ModelEditor(Document& document)
    : document_(&document),
      text_(named("text", new ModelTextEdit)),
      diagnostics_(new DiagnosticList),
      restore_(named("restore", makeTextButton(tr("Restore the original"), Role::Link))) {
    setRole(this, Role::Card);
    text_->setAccessibleName(tr("Model text"));
    layOut();
    retry_.setSingleShot(true);
    retry_.setInterval(5);

    connect(&retry_, &QTimer::timeout, this, &ModelEditor::runWaitingActions);
    connect(text_, &QPlainTextEdit::textChanged, this, &ModelEditor::submit);
    connect(text_, &ModelTextEdit::undoRequested, this,
            [this] { afterReading([this] { document_->history().undo(); }); });
    connect(text_, &ModelTextEdit::redoRequested, this,
            [this] { afterReading([this] { document_->history().redo(); }); });
    connect(restore_, &QToolButton::clicked, this,
            [this] { afterReading([this] { restoreOriginal(); }); });
    connect(diagnostics_, &DiagnosticList::placeChosen, this, &ModelEditor::goTo);
    connect(diagnostics_, &DiagnosticList::replacementChosen, this, &ModelEditor::replace);
    connect(diagnostics_, &DiagnosticList::sliderRequested, this, &ModelEditor::addSlider);
    connect(&document, &Document::changed, this, &ModelEditor::follow);
    follow();
}

void ModelEditor::layOut() {
    QToolButton* close = named("close", makeTextButton(tr("Close"), Role::Quiet));
    close->setAccessibleName(tr("Close the model text"));
    connect(close, &QToolButton::clicked, this, &ModelEditor::closeRequested);
    QLabel* title = makeLabel(tr("Model text"), Role::Heading);
    title->setContentsMargins(6, 0, 0, 0);
    QBoxLayout* heading = makeRow({{title, 1}, restore_, close});
    setLayout(makeColumn({heading, {text_, 1}, diagnostics_, new SyntaxReminder},
                         {.margins = {7, 7, 7, 6}, .spacing = 6}));
}

void ModelEditor::focusText() {
    text_->setFocus();
}

void ModelEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        Q_EMIT closeRequested();
    } else {
        QFrame::keyPressEvent(event);
    }
}

void ModelEditor::changeEvent(QEvent* event) {
    QFrame::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && source_) {
        showFindings();
    }
}

void ModelEditor::follow() {
    const Setup& setup = document_->setup();
    if (std::exchange(source_, setup.source) == setup.source) {
        return;
    }
    const QScopedValueRollback guard(loading_, true);
    // While text is being read, the snapshot is older than what was typed.
    const bool behind = document_->isReadingText() && typed_.contains(setup.id);
    const QString taken = QString::fromStdString(source_->text);
    const QString text = behind ? typed_.at(setup.id) : taken;
    if (!behind || text == taken) {
        typed_.erase(setup.id);
    }
    if (std::exchange(id_, setup.id) == setup.id) {
        text_->changeTo(text);
    } else {
        waiting_.clear();
        text_->setPlainText(text);
        text_->underline({});
        diagnostics_->setDiagnostics({});
    }
    known_ = text_->modelText();
    showFindings();
}

void ModelEditor::showFindings() {
    const auto builtIn = findBuiltInModel(id_);
    restore_->setVisible(builtIn && source_->text != builtIn->text);
    text_->setVariables(source_->system.model().variables);
    if (isUpToDate()) {
        text_->underline(source_->diagnostics);
        diagnostics_->setDiagnostics(source_->diagnostics);
        orderTabsByLayout(diagnostics_->widget(), text_);
    }
}

bool ModelEditor::isUpToDate() const {
    const auto typed = typed_.find(id_);
    return typed == typed_.end() || typed->second.toStdString() == source_->text;
}

void ModelEditor::submit() {
    if (loading_) {
        return;
    }
    // A change of colours is signalled as a change of text too.
    const QString text = text_->modelText();
    if (std::exchange(known_, text) != text) {
        waiting_.clear();
        typed_[id_] = text;
        document_->editText(text);
        if (isUpToDate()) {
            showFindings();  // Typed back to what the document has, so no snapshot will come.
        }
    }
}

void ModelEditor::afterReading(std::function<void()> action) {
    waiting_.push_back(std::move(action));
    runWaitingActions();
}

void ModelEditor::runWaitingActions() {
    if (document_->isReadingText()) {
        retry_.start();
        return;
    }
    for (const auto& action : std::exchange(waiting_, {})) {
        action();
    }
}

void ModelEditor::restoreOriginal() {
    const std::string original(findBuiltInModel(id_).value().text);
    focusText();
    document_->edit(tr("restoring the original"), [&](Setup& setup) {
        adoptSource(setup, readSource(original, Reading::ForWindow));
    });
}

void ModelEditor::goTo(const TextPlace& place) {
    text_->setTextCursor(text_->cursorAt(place));
    focusText();
}

void ModelEditor::replace(const Diagnostic& diagnostic) {
    // The place is right only for the text in which it was found.
    if (isUpToDate()) {
        goTo(diagnostic.place);
        text_->insertPlainText(QString::fromStdString(diagnostic.replacement));
    }
}

void ModelEditor::addSlider(const Diagnostic& diagnostic) {
    if (isUpToDate()) {
        QTextCursor end(text_->document());
        end.movePosition(QTextCursor::End);
        const QString definition = QString::fromStdString(diagnostic.unknownName + " = 1\n");
        // The caret stays where the user was writing.
        QTextCursor caret = text_->textCursor();
        const int position = caret.position();
        end.insertText(end.atBlockStart() ? definition : u'\n' + definition);
        caret.setPosition(position);
        text_->setTextCursor(caret);
        focusText();
    }
}

}  // namespace meander::ui
