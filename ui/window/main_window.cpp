#include "window/main_window.h"

#include <QClipboard>
#include <QDropEvent>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>

#include <algorithm>

#include "controls/model_editor.h"
#include "controls/model_picker.h"
#include "controls/scaling_card.h"
#include "controls/sidebar.h"
#include "document/document.h"
#include "export/export_menu.h"
#include "fitting/data_card.h"
#include "panels/chart_panel.h"
#include "theme/role.h"
#include "window/chart_area.h"
#include "window/commands.h"
#include "window/model_files.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

std::vector<Feed*> feedsOf(const std::vector<Panel*>& panels) {
    std::vector<Feed*> feeds;
    for (const Panel* panel : panels) {
        std::ranges::copy_if(panel->feeds(), std::back_inserter(feeds),
                             [&](Feed* feed) { return std::ranges::count(feeds, feed) == 0; });
    }
    return feeds;
}

}  // namespace

MainWindow::MainWindow(Document& document)
    : document_(&document),
      runs_(document),
      verdicts_(document, runs_),
      findings_(document, runs_),
      cursor_(document),
      charts_(new ChartArea({document, runs_, verdicts_, findings_, cursor_})),
      picker_(new ModelPicker(document)),
      editor_(new ModelEditor(document)),
      scaling_(new ScalingCard(document)),
      data_(new DataCard(document)),
      middle_(new QSplitter),
      status_(new StatusLine({document, runs_, verdicts_, findings_, cursor_},
                             feedsOf(charts_->panels()), exporter_)) {
    auto* sidebar = new Sidebar(document);
    middle_->setHandleWidth(charts_->handleWidth());
    middle_->setChildrenCollapsible(false);
    middle_->addWidget(editor_);
    middle_->addWidget(scaling_);
    middle_->addWidget(data_);
    middle_->addWidget(charts_);
    middle_->setStretchFactor(middle_->indexOf(charts_), 1);
    editor_->hide();
    scaling_->hide();
    data_->hide();
    setAcceptDrops(true);

    auto* backdrop = new QWidget;
    setRole(backdrop, Role::Backdrop);
    auto* gutter = new QHBoxLayout(backdrop);
    gutter->setContentsMargins(7, 7, 7, 7);
    gutter->addWidget(middle_);

    setCentralWidget(new QWidget);
    auto* row = new QHBoxLayout(centralWidget());
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(picker_);
    row->addWidget(backdrop, 1);
    row->addWidget(sidebar);
    setStatusBar(status_);
    addCommands(*this);

    connect(sidebar, &Sidebar::editRequested, this,
            [this] { setEditing(!isEditing() || !document_->setup().source->valid); });
    connect(sidebar, &Sidebar::scalingRequested, this, [this] { setScaling(!isScaling()); });
    connect(editor_, &ModelEditor::closeRequested, this, [this] { setEditing(false); });
    connect(scaling_, &ScalingCard::closeRequested, this, [this] { setScaling(false); });
    connect(data_, &DataCard::closeRequested, this, &MainWindow::toggleData);
    connect(&findings_, &Findings::ticksChanged, sidebar, &Sidebar::showTicks);
    connect(charts_, &ChartArea::hintChanged, status_, &StatusLine::setHint);
    connect(&document, &Document::changed, this, &MainWindow::showTitle);
    for (Panel* panel : charts_->panels()) {
        if (auto* chart = qobject_cast<ChartPanel*>(panel)) {
            connect(chart, &ChartPanel::menuAboutToShow, this, [this, chart](QMenu* menu) {
                addExportActions(*menu, *chart, *document_, exporter_);
            });
        }
    }
    status_->setHint(charts_->visiblePanels().front()->hint());
    showTitle();
    resize(1440, 900);
    // The arrow keys then walk through the models, and no caret blinks in an idle window.
    picker_->findChild<QWidget*>("models")->setFocus();
    if (!document.setup().source->valid) {
        setEditing(true);
    }
}

MainWindow::~MainWindow() {
    // These use the members, which would otherwise go before the child widgets do.
    delete status_;
    delete centralWidget();
}

void MainWindow::setEditing(bool editing) {
    showOnTheLeft(editing ? static_cast<QWidget*>(editor_) : picker_);
    if (editing) {
        editor_->focusText();
    }
}

bool MainWindow::isEditing() const {
    return !editor_->isHidden();
}

void MainWindow::setScaling(bool scaling) {
    showOnTheLeft(scaling ? static_cast<QWidget*>(scaling_) : picker_);
    if (scaling) {
        scaling_->setFocus();
    }
}

bool MainWindow::isScaling() const {
    return !scaling_->isHidden();
}

void MainWindow::toggleData() {
    if (data_->isHidden()) {
        showOnTheLeft(data_);
        data_->offerSample();
    } else {
        showOnTheLeft(picker_);
    }
}

void MainWindow::pasteData() {
    const QMimeData* cells = QGuiApplication::clipboard()->mimeData();
    if (cells != nullptr && DataCard::accepts(*cells)) {
        showOnTheLeft(data_);
        data_->take(*cells);
    } else {
        status_->announce({tr("The clipboard holds no cells."), Statement::Mood::Warning});
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (DataCard::accepts(*event->mimeData())) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QString path = event->mimeData()->urls().value(0).toLocalFile();
    if (path.endsWith(".model")) {
        openModel(*this, path);
    } else {
        showOnTheLeft(data_);
        data_->take(*event->mimeData());
    }
}

void MainWindow::showOnTheLeft(QWidget* shown) {
    // Two at once, even for a moment, could widen the window.
    for (QWidget* widget : std::initializer_list<QWidget*>{picker_, editor_, scaling_, data_}) {
        if (widget != shown) {
            widget->hide();
        }
    }
    shown->show();
}

void MainWindow::searchModels() {
    setEditing(false);
    picker_->focusSearch();
}

bool MainWindow::isSettled() const {
    return !document_->isReadingText() && !verdicts_.isBusy() && scaling_->isSettled() &&
           data_->isSettled() && std::ranges::all_of(charts_->visiblePanels(), &Panel::isSettled);
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    restoreGeometry(settings.value("layout/window").toByteArray());
    charts_->restoreLayout(settings);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    QSettings settings;
    charts_->restoreAllCards();
    settings.setValue("layout/window", saveGeometry());
    charts_->saveLayout(settings);
    QMainWindow::closeEvent(event);
}

void MainWindow::showTitle() {
    const Setup& setup = document_->setup();
    const std::string& title = setup.model().title.empty() ? setup.id : setup.model().title;
    // A doubled [*] is Qt's way to write a plain one.
    setWindowTitle(QString::fromStdString(title).replace("[*]", "[*][*]") + " – Meander");
}

}  // namespace meander::ui
