#pragma once

#include <QWidget>

#include <memory>

class QLabel;
class QLineEdit;
class QListWidget;
class QListWidgetItem;

namespace meander::ui {

class Document;
struct Source;

/// The built-in models in their groups, then the user's own, under a search box.
class ModelPicker : public QWidget {
    Q_OBJECT

public:
    explicit ModelPicker(Document& document, QWidget* parent = nullptr);

    void focusSearch();

    [[nodiscard]] QSize sizeHint() const override { return {210, 600}; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void listBuiltInModels();
    void listOwnModels();
    void addHeading(const QString& text);
    QListWidgetItem* addModel(const std::string& id);
    [[nodiscard]] QListWidgetItem* itemOf(const std::string& id) const;
    void follow();
    void filter();
    void markCurrent();
    void choose(const QListWidgetItem* item);
    /// Goes to the next model shown in that direction.
    void walk(int direction);

    Document* document_;
    std::shared_ptr<const Source> shown_;
    QLineEdit* search_;
    QLabel* nothingFound_;
    QListWidget* list_;
    bool hasOwnModels_ = false;
};

}  // namespace meander::ui
