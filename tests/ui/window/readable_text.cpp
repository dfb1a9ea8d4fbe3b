#include "ui/window/readable_text.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QHelpEvent>
#include <QLabel>
#include <QPointer>
#include <QRegularExpression>
#include <QTabBar>
#include <QTextDocumentFragment>
#include <QToolTip>
#include <QWindow>

#include "charts/plot.h"

namespace meander::ui {
namespace {

QString rendered(const QString& text, Qt::TextFormat format = Qt::AutoText) {
    const bool rich = format == Qt::AutoText ? Qt::mightBeRichText(text) : format != Qt::PlainText;
    return rich ? QTextDocumentFragment::fromHtml(text).toPlainText() : text;
}

QString withoutMnemonics(QString text) {
    return text.replace(QRegularExpression("&(.)"), "\\1");
}

void readItems(const QAbstractItemModel& model, QList<ReadableText>& found) {
    for (int column = 0; column < model.columnCount(); ++column) {
        found.append({"item", model.headerData(column, Qt::Horizontal).toString()});
        for (int row = 0; row < std::min(model.rowCount(), 100); ++row) {
            const QModelIndex cell = model.index(row, column);
            found.append({"item", cell.data().toString()});
            found.append({"tooltip", rendered(cell.data(Qt::ToolTipRole).toString())});
        }
    }
}

void readLegend(Plot& plot, QList<ReadableText>& found) {
    for (int y = 4; y < plot.plotArea().top(); y += 10) {
        for (int x = 4; x < plot.width(); x += 40) {
            QHelpEvent help(QEvent::ToolTip, {x, y}, plot.mapToGlobal(QPoint(x, y)));
            QApplication::sendEvent(&plot, &help);
            found.append({"tooltip", rendered(QToolTip::text())});
        }
    }
    QToolTip::hideText();
}

void read(QWidget& widget, QList<ReadableText>& found) {
    found.append({"tooltip", rendered(widget.toolTip())});
    if (widget.windowHandle() != nullptr) {
        found.append({"title", widget.windowHandle()->title()});
    }
    for (const QAction* action : widget.actions()) {
        found.append({"menu", withoutMnemonics(action->text())});
        if (action->toolTip() != action->iconText()) {  // Else it is Qt's own, and is not shown.
            found.append({"tooltip", rendered(action->toolTip())});
        }
    }
    if (const auto* label = qobject_cast<QLabel*>(&widget)) {
        const QString text = rendered(label->text(), label->textFormat());
        found.append({"label", label->buddy() != nullptr ? withoutMnemonics(text) : text});
    } else if (const auto* button = qobject_cast<QAbstractButton*>(&widget)) {
        found.append({"button", withoutMnemonics(button->text())});
    } else if (const auto* tabs = qobject_cast<QTabBar*>(&widget)) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            found.append({"tab", withoutMnemonics(tabs->tabText(tab))});
            found.append({"tooltip", rendered(tabs->tabToolTip(tab))});
        }
    } else if (const auto* view = qobject_cast<QAbstractItemView*>(&widget)) {
        if (view->model() != nullptr) {
            readItems(*view->model(), found);
        }
    } else if (auto* plot = qobject_cast<Plot*>(&widget); plot != nullptr && plot->isVisible()) {
        readLegend(*plot, found);
    }
}

}  // namespace

QList<ReadableText> readableTextIn(QWidget& root) {
    QList<ReadableText> found;
    read(root, found);
    // Showing a tooltip deletes the one before, which may be among the children.
    const QList<QWidget*> children = root.findChildren<QWidget*>();
    for (const QPointer<QWidget>& child :
         QList<QPointer<QWidget>>(children.begin(), children.end())) {
        if (child != nullptr) {
            read(*child, found);
        }
    }
    return found;
}

}  // namespace meander::ui
