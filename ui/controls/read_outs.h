#pragma once

#include <QWidget>

#include <vector>

#include "meander/system.h"

class QLabel;

namespace meander::ui {

class SymbolView;

/// The values of the named quantities that depend on the parameters alone, such as R0.
class ReadOuts : public QWidget {
public:
    ReadOuts();

    void setModel(const Model& model);
    void showValues(const System& system, const Conditions& conditions);

private:
    struct Row {
        QWidget* widget;
        SymbolView* symbol;
        QLabel* label;
        QLabel* value;
    };

    void addRow();

    std::vector<Row> rows_;
    std::vector<std::size_t> quantities_;
};

}  // namespace meander::ui
