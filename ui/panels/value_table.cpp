#include "panels/value_table.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include <algorithm>
#include <numeric>
#include <sstream>
#include <utility>

#include "meander/csv.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

/// A spreadsheet reads what is pasted as it reads CSV, so text needs the same guards.
QString pastable(const QString& cell) {
    bool isNumber = false;
    cell.toDouble(&isNumber);
    if (isNumber) {
        return cell;
    }
    std::ostringstream row;
    CsvWriter(row).text(cell.toStdString()).endRow();
    return QString::fromStdString(row.str()).chopped(1);
}

constexpr int cellPadding = 12;

/// The list with only its first `count` items.
QString shortList(const QString& list, int count) {
    const QString kept = list.section(", ", 0, count - 1);
    return kept == list ? list : kept + ", …";
}

/// Cuts a list between its items, and shows no number that the table's edge would cut, since a part
/// of a number would be misread.
class ListCutter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& cell) const override {
        QStyledItemDelegate::initStyleOption(option, cell);
        const QString list = option->text;
        const int room = option->rect.width() - cellPadding;
        for (auto count = static_cast<int>(list.count(", "));
             count > 0 && option->fontMetrics.horizontalAdvance(option->text) > room; --count) {
            option->text = shortList(list, count);
        }
        const QRect text = QStyle::alignedRect(option->direction, option->displayAlignment,
                                               option->fontMetrics.size(0, option->text),
                                               option->rect.adjusted(3, 0, -3, 0));
        const int sight = qobject_cast<const QTableView*>(option->widget)->viewport()->width();
        if (cell.column() > 0 && option->rect.isValid() &&
            (text.left() < 0 || text.right() > std::min(sight, option->rect.right()))) {
            option->text = "…";
        }
    }
};

}  // namespace

class ValueTable::Rows : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    [[nodiscard]] const TableContent& content() const { return content_; }

    void setContent(TableContent content) {
        const int before = content_.rows;
        if (content.headers != content_.headers) {
            beginResetModel();
            content_ = std::move(content);
            endResetModel();
            return;
        }
        if (content.rows > before) {
            beginInsertRows({}, before, content.rows - 1);
            content_ = std::move(content);
            endInsertRows();
        } else if (content.rows < before) {
            beginRemoveRows({}, content.rows, before - 1);
            content_ = std::move(content);
            endRemoveRows();
        } else {
            content_ = std::move(content);
        }
        if (content_.rows > 0) {
            Q_EMIT dataChanged(index(0, 0), index(content_.rows - 1, columnCount({}) - 1));
        }
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : content_.rows;
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(content_.headers.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& cell, int role) const override {
        if (role == Qt::DecorationRole && cell.column() == 0 && content_.icon) {
            return content_.icon(cell.row());
        }
        if (role == Qt::ToolTipRole && content_.endsInList &&
            cell.column() + 1 == columnCount({})) {
            return plainToolTip(content_.cell(cell.row(), cell.column()));
        }
        return role == Qt::DisplayRole ? content_.cell(cell.row(), cell.column()) : alignment(role);
    }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal
                   ? content_.headers.value(section)
                   : alignment(role);
    }

private:
    [[nodiscard]] QVariant alignment(int role) const {
        return role == Qt::TextAlignmentRole ? QVariant(content_.alignment | Qt::AlignVCenter)
                                             : QVariant();
    }

    TableContent content_;
};

ValueTable::ValueTable(const QString& accessibleName, int mostRowsInSight)
    : rows_(new Rows(this)), mostRowsInSight_(mostRowsInSight) {
    setAccessibleName(accessibleName);
    setModel(rows_);
    setItemDelegate(new ListCutter(this));
    connect(horizontalScrollBar(), &QScrollBar::valueChanged, viewport(),
            qOverload<>(&QWidget::update));
    setShowGrid(false);
    setFrameShape(QFrame::NoFrame);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionMode(ContiguousSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setHighlightSections(false);
}

void ValueTable::setContent(TableContent content) {
    const bool newColumns = content.headers != rows_->content().headers;
    rows_->setContent(std::move(content));
    if (newColumns) {
        neededWidths_.clear();
    }
    if (newColumns || mostRowsInSight_ > 0) {
        shareOutWidth();
    }
}

void ValueTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
        neededWidths_.clear();
        shareOutWidth();
    }
}

void ValueTable::limitHeight(int pixels) {
    if (std::exchange(mostHeight_, pixels) != pixels) {
        shareOutWidth();
    }
}

void ValueTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copySelection();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void ValueTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    shareOutWidth();
}

void ValueTable::copySelection() const {
    const TableContent& content = rows_->content();
    const auto& cell = content.copiedCell ? content.copiedCell : content.cell;
    QString text;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            for (int column = range.left(); column <= range.right(); ++column) {
                text += pastable(cell(row, column)) + (column < range.right() ? u'\t' : u'\n');
            }
        }
    }
    QGuiApplication::clipboard()->setText(text);
}

void ValueTable::shareOutWidth() {
    const TableContent& content = rows_->content();
    const auto columns = static_cast<int>(content.headers.size());
    const QFontMetrics font = fontMetrics();
    const bool isShort = mostRowsInSight_ > 0;
    neededWidths_.resize(columns, isShort ? 0 : font.horizontalAdvance("−0.0000×10⁻⁰⁰"));
    for (int column = 0; column < columns; ++column) {
        int& needed = neededWidths_[column];
        needed = std::max(needed, font.horizontalAdvance(content.headers[column]) + 4);
        const int icon = column == 0 && content.icon ? 22 : 0;
        for (int row = 0; isShort && row < std::min(content.rows, 30); ++row) {
            needed = std::max(needed, icon + font.horizontalAdvance(content.cell(row, column)));
        }
    }
    std::vector<int> widths = neededWidths_;
    int spare =
        viewport()->width() - std::reduce(widths.begin(), widths.end(), cellPadding * columns);
    if (spare < 0 && content.endsInList) {
        int least = font.horizontalAdvance(content.headers.back()) + 4;
        for (int row = 0; row < std::min(content.rows, 30); ++row) {
            least = std::max(least,
                             font.horizontalAdvance(shortList(content.cell(row, columns - 1), 1)));
        }
        const int cut = std::min(-spare, std::max(0, widths.back() - least));
        widths.back() -= cut;
        spare += cut;
    }
    // Tighter columns are better than a scroll bar.
    for (int column = 0; column + 1 < columns && spare < 0; ++column) {
        const int cut = std::min(-spare, cellPadding / 3);
        widths[column] -= cut;
        spare += cut;
    }
    for (int column = 0; column < columns; ++column) {
        setColumnWidth(column, widths[column] + cellPadding + std::max(0, spare) / columns);
    }
    if (isShort) {
        const int rowHeight = verticalHeader()->defaultSectionSize();
        const int rest = horizontalHeader()->sizeHint().height() +
                         (spare < 0 ? horizontalScrollBar()->sizeHint().height() : 0);
        const int fitting = (mostHeight_ - rest) / rowHeight;
        const int rows = fitting > 0 ? std::min(fitting, mostRowsInSight_) : mostRowsInSight_;
        setFixedHeight(rest + std::min(content.rows, rows) * rowHeight);
    }
}

}  // namespace meander::ui
