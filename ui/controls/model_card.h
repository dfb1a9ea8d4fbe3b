#pragma once

#include <QWidget>

#include "document/setup.h"

class QComboBox;
class QLabel;
class QToolButton;

namespace meander::ui {

class Document;
class FormulaView;
struct TypesetOptions;

[[nodiscard]] TypesetOptions typesetOptionsFor(const Model& model);

/// Whether resetValues would change anything.
[[nodiscard]] bool hasOwnValues(const Setup& setup);

/// A model's title, description, equations and presets. A long one is folded, so that the sliders
/// stay in sight.
class ModelCard : public QWidget {
    Q_OBJECT

public:
    explicit ModelCard(Document& document);

    [[nodiscard]] QToolButton* editButton() const { return edit_; }
    void showModel();
    /// For another model.
    void fold() { unfolded_ = false; }
    /// The part that can change while the model stays the same.
    void showState();

Q_SIGNALS:
    void foldToggled();

private:
    void showText();
    /// Returns their height.
    int showEquations(std::size_t most);
    void showNotes(std::size_t omitted, bool folded);
    void choosePreset(int index);

    Document* document_;
    QLabel* title_;
    QToolButton* edit_;
    QLabel* about_;
    FormulaView* equations_;
    QLabel* omitted_;
    QToolButton* unfold_;
    bool unfolded_ = false;
    QComboBox* presets_;
};

}  // namespace meander::ui
