#pragma once

#include <QFrame>
#include <QTimer>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "document/setup.h"
#include "meander/language.h"

class QToolButton;

namespace meander::ui {

class DiagnosticList;
class Document;
class ModelTextEdit;

/// The current model's text, which is applied as it is typed.
class ModelEditor : public QFrame {
    Q_OBJECT

public:
    explicit ModelEditor(Document& document);

    void focusText();

    [[nodiscard]] QSize sizeHint() const override { return {400, 600}; }

Q_SIGNALS:
    void closeRequested();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void layOut();
    void follow();
    /// The document has caught up with the typing.
    [[nodiscard]] bool isUpToDate() const;
    void showFindings();
    void submit();
    /// Runs an action once what was typed has reached the document, so that it acts on that.
    void afterReading(std::function<void()> action);
    void runWaitingActions();
    void restoreOriginal();
    void goTo(const TextPlace& place);
    void replace(const Diagnostic& diagnostic);
    void addSlider(const Diagnostic& diagnostic);

    Document* document_;
    ModelTextEdit* text_;
    DiagnosticList* diagnostics_;
    QToolButton* restore_;
    std::string id_;
    std::shared_ptr<const Source> source_;  ///< The newest that was seen.
    QString known_;                         ///< The text as last shown or submitted.
    std::map<std::string, QString> typed_;  ///< What is on its way to each model.
    bool loading_ = false;
    std::vector<std::function<void()>> waiting_;
    QTimer retry_;
};

/// The text that a new model starts from.
[[nodiscard]] QString starterModelText();

}  // namespace meander::ui
