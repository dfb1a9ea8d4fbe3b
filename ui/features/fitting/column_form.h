#pragma once

#include <QWidget>

#include <memory>
#include <optional>

#include "document/dataset.h"

class QComboBox;
class QFormLayout;
class QLabel;
class QMenu;
class QToolButton;

namespace meander::ui {

class DataLoader;
class Document;
class SearchField;
class ValueTable;

/// How the table was read, and which of its columns stands for what.
class ColumnForm : public QWidget {
    Q_OBJECT

public:
    ColumnForm(Document& document, DataLoader& loader);

    void showData();

private:
    void addChoosers();
    void addSheetChooser();
    void showMatch();
    void showGroups();
    void addChooser(const QString& label, const std::string& name);
    void fillReplicateMenu(QMenu& menu, const std::string& name);

    Document* document_;
    DataLoader* loader_;
    std::optional<System> system_;
    std::shared_ptr<const MatchedData> matched_;
    QLabel* notes_;
    ValueTable* preview_;
    SearchField* search_;
    QFormLayout* choosers_;
    QLabel* remark_;
    QLabel* warning_;
    QToolButton* adopt_;
    QLabel* trouble_;
    QToolButton* epidemic_;
    QComboBox* groups_ = nullptr;
};

}  // namespace meander::ui
