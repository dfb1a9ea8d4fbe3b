#pragma once

#include <QWidget>

#include <vector>

#include "meander/system.h"

class QLabel;

namespace meander::ui {

class SymbolView;
struct SliderQuery;

/// The values of the named quantities that depend on the parameters alone, such as R0.
class ReadOuts : public QWidget {
public:
    ReadOuts();

    /// Whether the model has so many that some are found only through the filter.
    [[nodiscard]] static bool leavesSomeOut(const Model& model);

    void setModel(const Model& model, const SliderQuery& query);
    void showValues(const System& system, const Conditions& conditions);

private:
    struct Row {
        QWidget* widget;
        SymbolView* symbol;
        QLabel* label;
        QLabel* value;
    };

    void addRow();

    QLabel* count_;
    std::vector<Row> rows_;
    std::vector<std::size_t> quantities_;
};

}  // namespace meander::ui
