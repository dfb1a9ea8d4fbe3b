#include "help/help_window.h"

#include <QCoreApplication>
#include <QEvent>
#include <QListWidget>
#include <QMessageBox>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBrowser>

#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "help/manual.h"
#include "theme/magnification.h"

namespace meander::ui {
namespace {

constexpr int margin = 24;

}  // namespace

HelpWindow::HelpWindow(QWidget* parent)
    : QWidget(parent, Qt::Window),
      search_(new SearchField("help:search", tr("Search the manual"))),
      contents_(named("help:contents", new QListWidget)),
      page_(named("help:page", new QTextBrowser)) {
    setWindowTitle(tr("Meander manual"));
    contents_->setAccessibleName(tr("Contents"));
    contents_->setFrameShape(QFrame::NoFrame);
    contents_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const ManualPage& page : manualPages()) {
        auto* item = new QListWidgetItem(page.title, contents_);
        item->setData(Qt::UserRole, page.file);
    }
    page_->setAccessibleName(tr("Page of the manual"));
    page_->setFrameShape(QFrame::NoFrame);
    page_->setOpenLinks(false);
    page_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    page_->document()->setDocumentMargin(margin);

    auto* side = new QWidget;
    setMagnifiedSize(side, 210, 0);
    side->setLayout(makeColumn({search_, contents_}, {.margins = {10, 12, 0, 10}}));
    setLayout(makeRow({side, {page_, 1}}));
    resize(1060, 700);
    page_->setFocus();

    connect(contents_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr && item->data(Qt::UserRole) != file_) {
            showPage(item->data(Qt::UserRole).toString());
        }
    });
    connect(page_, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& link) { showPage(link.toString()); });
    connect(search_, &QLineEdit::textChanged, this, &HelpWindow::search);
    new QShortcut(QKeySequence::Find, this, [this] { search_->setFocus(); });
    new QShortcut(QKeySequence::Close, this, [this] { close(); });
    new QShortcut(Qt::Key_Escape, this, [this] { close(); });
}

void HelpWindow::showPage(const QString& address) {
    const QString file = address.section(u'#', 0, 0);
    if (!manualText(file).isEmpty() && std::exchange(file_, file) != file) {
        fillPage();
        page_->verticalScrollBar()->setValue(0);
        markWords();
    }
    page_->scrollToAnchor(address.section(u'#', 1));
    for (int row = 0; row < contents_->count(); ++row) {
        if (contents_->item(row)->data(Qt::UserRole) == file_) {
            contents_->setCurrentRow(row);
        }
    }
}

void HelpWindow::fillPage() {
    const int position = page_->verticalScrollBar()->value();
    setManualPage(*page_->document(), file_, std::max(100, page_->width() - 2 * margin - 14),
                  devicePixelRatio());
    page_->verticalScrollBar()->setValue(position);
}

void HelpWindow::search() {
    QListWidgetItem* first = nullptr;
    for (int row = 0; row < contents_->count(); ++row) {
        QListWidgetItem* item = contents_->item(row);
        item->setHidden(
            !search_->search().matches(manualText(item->data(Qt::UserRole).toString())));
        first = first == nullptr && !item->isHidden() ? item : first;
    }
    if (first != nullptr && contents_->currentItem()->isHidden()) {
        contents_->setCurrentItem(first);
    }
    markWords();
}

void HelpWindow::markWords() {
    QTextCharFormat marked;
    marked.setBackground(palette().highlight());
    QList<QTextEdit::ExtraSelection> marks;
    for (const QString& word : search_->text().split(u' ', Qt::SkipEmptyParts)) {
        for (QTextCursor at = page_->document()->find(word); !at.isNull();
             at = page_->document()->find(word, at)) {
            marks.push_back({at, marked});
        }
    }
    page_->setExtraSelections(marks);
    if (!marks.isEmpty()) {
        page_->setTextCursor(marks.front().cursor);
    }
}

void HelpWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        fillPage();
    }
    QWidget::changeEvent(event);
}

void HelpWindow::resizeEvent(QResizeEvent* /*event*/) {
    fillPage();
}

void showManual(QWidget* window, const QString& address) {
    auto* manual = window->findChild<HelpWindow*>();
    if (manual == nullptr) {
        manual = new HelpWindow(window);
    }
    manual->show();
    manual->showPage(address);
    manual->raise();
    manual->activateWindow();
}

void showAbout(QWidget* window) {
    auto* box = new QMessageBox(
        QMessageBox::NoIcon, QObject::tr("About Meander"),
        QObject::tr("<p><b>Meander %1</b></p><p>A workbench for differential and difference "
                    "equations.</p><p>Free software under the GNU General Public License, "
                    "version 3 or later, with no warranty.</p>")
            .arg(QCoreApplication::applicationVersion()),
        QMessageBox::Close, window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

}  // namespace meander::ui
