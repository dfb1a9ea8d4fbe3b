#pragma once

#include <QWidget>

#include <memory>
#include <optional>

#include "document/dataset.h"

class QFormLayout;
class QLabel;
class QMenu;
class QToolButton;

namespace meander::ui {

class DataLoader;
class SearchField;
class ValueTable;

/// How the table was read, and which of its columns stands for what.
class ColumnForm : public QWidget {
    Q_OBJECT

public:
    explicit ColumnForm(DataLoader& loader);

    void showData(const System& system, const Dataset& dataset);

private:
    void addChoosers();
    void showMatch();
    void addChooser(const QString& label, const std::string& name);
    void fillReplicateMenu(QMenu& menu, const std::string& name);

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
};

}  // namespace meander::ui
