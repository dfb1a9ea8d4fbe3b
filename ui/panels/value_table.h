#pragma once

#include <QStringList>
#include <QTableView>

#include <functional>
#include <vector>

namespace meander::ui {

/// What a table shows. Cells are made only as they come into sight.
struct TableContent {
    QStringList headers;
    int rows = 0;
    std::function<QString(int row, int column)> cell;
    /// For the clipboard, where a spreadsheet wants plain digits, and all of them. Unset: `cell`.
    std::function<QString(int row, int column)> copiedCell;
    std::function<QPixmap(int row)> icon;  ///< For the first column.
    Qt::Alignment alignment = Qt::AlignRight;
    /// The last column is a list, which is cut short before the table scrolls. A tooltip has it
    /// all.
    bool endsInList = false;
};

/// A read-only table whose selection can be copied into a spreadsheet.
class ValueTable : public QTableView {
    Q_OBJECT

public:
    /// With `mostRowsInSight` it is a short table: as tall as its rows, up to that many, with
    /// columns as wide as their cells.
    explicit ValueTable(const QString& accessibleName, int mostRowsInSight = 0);

    /// Keeps the scroll position, so that a row can be watched while a slider moves.
    void setContent(TableContent content);
    /// A short table keeps fewer rows in sight to stay within this, unless not even one fits.
    void limitHeight(int pixels);

protected:
    void changeEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Rows;

    void copySelection() const;
    void shareOutWidth();

    Rows* rows_;
    int mostRowsInSight_;
    int mostHeight_ = QWIDGETSIZE_MAX;
    std::vector<int> neededWidths_;  ///< They only grow, so that columns hold still in a drag.
};

}  // namespace meander::ui
