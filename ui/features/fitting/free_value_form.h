#pragma once

#include <QWidget>

#include <optional>
#include <vector>

#include "document/dataset.h"

class QCheckBox;
class QGridLayout;
class QLabel;
class QLineEdit;

namespace meander::ui {

class SearchField;

/// A tick box, and optional bounds, for each parameter and start value. A long list shows those
/// that are ticked and the first few that match a search.
class FreeValueForm : public QWidget {
    Q_OBJECT

public:
    explicit FreeValueForm(Document& document);

    void showData(const System& system, const Dataset& dataset);

private:
    struct Row {
        std::string name;
        QCheckBox* tick;
        QLineEdit* low;
        QLineEdit* high;
        QCheckBox* each;
    };

    void listRows();
    void showTicks();
    void addRow(const Model& model, const std::string& name);
    void takeRows();

    Document* document_;
    std::optional<System> system_;
    std::vector<FreeValue> free_;
    bool grouped_ = false;
    Assignments fromTable_;  ///< What a column sets for each group cannot be fitted.
    std::vector<Row> rows_;
    SearchField* search_;
    QGridLayout* grid_;
    QLabel* problem_;
};

}  // namespace meander::ui
