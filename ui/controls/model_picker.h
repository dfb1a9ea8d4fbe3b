#pragma once

#include <QWidget>

#include <memory>

#include "document/setup.h"

class QLabel;
class QLineEdit;
class QListWidget;
class QListWidgetItem;

namespace meander::ui {

class Document;

/// The user's own models and then the built-in ones in their groups, under a search box.
class ModelPicker : public QWidget {
    Q_OBJECT

public:
    explicit ModelPicker(Document& document);

    void focusSearch();
    /// Lists these among the user's own, even while they are not open.
    void offerFiles(const QStringList& paths);

    [[nodiscard]] QSize sizeHint() const override;

Q_SIGNALS:
    void fileChosen(const QString& path);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void listBuiltInModels();
    void listOwnModels();
    [[nodiscard]] QListWidgetItem* itemOf(const std::string& id) const;
    void follow();
    void markUnsaved();
    void filter();
    void markCurrent();
    void choose(QListWidgetItem* item);
    /// Goes to the next model shown in that direction.
    /// A match in the title comes before one in the description.
    void chooseBestMatch();
    void walk(int direction);

    Document* document_;
    std::shared_ptr<const Source> shown_;
    QLineEdit* search_;
    QLabel* nothingFound_;
    QListWidget* list_;
    QStringList files_;
    int ownRows_ = 0;  ///< With their heading.
};

}  // namespace meander::ui
