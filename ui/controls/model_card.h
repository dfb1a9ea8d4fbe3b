#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QToolButton;

namespace meander {
struct Model;
}

namespace meander::ui {

class Document;
class FormulaView;
struct Setup;
struct TypesetOptions;

[[nodiscard]] TypesetOptions typesetOptionsFor(const Model& model);

/// Whether resetValues would change anything.
[[nodiscard]] bool hasOwnValues(const Setup& setup);

/// A model's title, description, equations and presets.
class ModelCard : public QWidget {
    Q_OBJECT

public:
    explicit ModelCard(Document& document);

    [[nodiscard]] QToolButton* editButton() const { return edit_; }
    void showModel();
    /// The part that can change while the model stays the same.
    void showState();

private:
    void showEquations();
    void choosePreset(int index);

    Document* document_;
    QLabel* title_;
    QToolButton* edit_;
    QLabel* about_;

    FormulaView* equations_;
    QLabel* omitted_;
    QComboBox* presets_;
};

}  // namespace meander::ui
