#include "window/main_window.h"

#include <QClipboard>
#include <QDropEvent>
#include <QGuiApplication>
#include <QMenu>
#include <QMimeData>
#include <QScreen>
#include <QSettings>

#include <algorithm>

#include "controls/model_picker.h"
#include "controls/sidebar.h"
#include "controls/small_widgets.h"
#include "document/dataset.h"
#include "export/export_menu.h"
#include "features/fitting/data_card.h"
#include "files/model_file.h"
#include "files/recent_files.h"
#include "panels/chart_panel.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "window/chart_area.h"
#include "window/commands.h"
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
      opener_(document, this),
      saver_(document, this, [this] { return charts_->frontPanelNames(); }),
      watcher_(document, this),
      charts_(new ChartArea({document, runs_, verdicts_, findings_, cursor_})),
      work_(new WorkArea(document, charts_)),
      status_(new StatusLine({document, runs_, verdicts_, findings_, cursor_},
                             feedsOf(charts_->panels()), exporter_)) {
    auto* sidebar = new Sidebar(document);
    setAcceptDrops(true);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(makeRow({{work_, 1}, sidebar}, {.spacing = 0}));
    setStatusBar(status_);
    addCommands(*this);

    connect(sidebar, &Sidebar::editRequested, this, [this] {
        document_->setup().source->valid ? work_->toggleSide(Side::Editor)
                                         : work_->showSide(Side::Editor);
    });
    connect(sidebar, &Sidebar::scalingRequested, this,
            [this] { work_->toggleSide(Side::Scaling); });
    connect(&findings_, &Findings::ticksChanged, sidebar, &Sidebar::showTicks);
    connect(charts_, &ChartArea::hintChanged, status_, &StatusLine::setHint);
    connectFiles();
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
    work_->picker().findChild<QWidget*>("models")->setFocus();
    showAsSaved();
}

void MainWindow::connectFiles() {
    const auto offerRecent = [this] { work_->picker().offerFiles(recentFiles()); };
    const auto announce = [this](const QString& message) {
        status_->announce({message, Statement::Mood::Good});
    };
    for (const auto signal :
         {&Document::modelSwitched, &Document::workChanged, &Document::modelsChanged}) {
        connect(document_, signal, this, &MainWindow::showTitle);
    }
    connect(&work_->picker(), &ModelPicker::fileChosen, this,
            [this](const QString& path) { opener_.open({path}); });
    connect(&opener_, &FileOpener::opened, this, [this](const QStringList& notices) {
        showAsSaved();
        if (!notices.isEmpty()) {
            warn(notices.join(u'\n'));
        }
    });
    connect(&opener_, &FileOpener::tableChosen, this, [this](const QString& path) {
        QMimeData file;
        file.setUrls({QUrl::fromLocalFile(path)});
        work_->takeData(file);
    });
    connect(&opener_, &FileOpener::finished, this, offerRecent);
    connect(&saver_, &FileSaver::saved, this, offerRecent);
    connect(&saver_, &FileSaver::saved, this, announce);
    connect(&watcher_, &FileWatcher::reloaded, this, announce);
    connect(&watcher_, &FileWatcher::warned, this, &MainWindow::warn);
}

MainWindow::~MainWindow() {
    // These use the members, which would otherwise go before the child widgets do.
    delete status_;
    delete centralWidget();
}

void MainWindow::setPresenting(bool presenting) {
    if (presenting == isPresenting()) {
        return;
    }
    if (presenting) {
        // As large as leaves the charts the room that they have on a laptop, and never slight.
        const int room = screen()->size().height();
        const double factor = std::clamp(room / 720.0, 1.3, 2.5);
        beforePresenting_ = windowState();
        charts_->setOneRow(room / factor < 700);
        setWindowState(Qt::WindowFullScreen);
        setMagnification(factor);
    } else {
        setMagnification(1);
        charts_->setOneRow(false);
        setWindowState(*std::exchange(beforePresenting_, std::nullopt));
    }
    work_->setPresenting(presenting);
    Q_EMIT presentingChanged(presenting);
}

void MainWindow::showAsSaved() {
    for (const QString& panel : document_->current().panels) {
        charts_->showPanel(panel);
    }
    if (!document_->setup().source->valid) {
        work_->showSide(Side::Editor);
    } else if (standingFit(document_->setup()) != nullptr) {
        work_->showSide(Side::Data);
    }
}

void MainWindow::warn(const QString& message) {
    status_->announce({message, Statement::Mood::Warning});
}

void MainWindow::closeModel() {
    const OpenModel& model = document_->current();
    saver_.settle(model.hasUnsavedWork() ? std::vector{&model} : std::vector<const OpenModel*>(),
                  [this, id = model.id()] {
                      forgetFile(document_->model(id).file.path);
                      document_->close(id);
                      work_->picker().offerFiles(recentFiles());
                  });
}

void MainWindow::pasteData() {
    const QMimeData* cells = QGuiApplication::clipboard()->mimeData();
    if (cells == nullptr || !work_->takeData(*cells)) {
        warn(tr("The clipboard holds no cells."));
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (DataCard::accepts(*event->mimeData())) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    QStringList models;
    for (const QUrl& url : event->mimeData()->urls()) {
        if (holdsModel(url.toLocalFile())) {
            models << url.toLocalFile();
        }
    }
    if (!models.isEmpty()) {
        opener_.open(models);
    } else {
        work_->takeData(*event->mimeData());
    }
}

bool MainWindow::isSettled() const {
    return !document_->isReadingText() && !opener_.isBusy() && !verdicts_.isBusy() &&
           work_->isSettled() && std::ranges::all_of(charts_->visiblePanels(), &Panel::isSettled);
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    // Where the usual size and a title bar do not fit, the window takes the screen.
    const QSize room = screen()->availableSize() - QSize(20, 50);
    if (!restoreGeometry(settings.value("layout/window").toByteArray()) &&
        size().boundedTo(room) != size()) {
        resize(size().boundedTo(screen()->availableSize()));
        setWindowState(Qt::WindowMaximized);
    }
    charts_->restoreLayout(settings);
    if (document_->setup().id == Document::firstModel) {
        document_->notePanels(charts_->frontPanelNames());
    }
    rememberFile(document_->current().file.path);
    work_->picker().offerFiles(recentFiles());
    showAsSaved();
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::ActivationChange && isActiveWindow()) {
        watcher_.lookSoon();
    }
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (const auto unsaved = document_->unsavedModels();
        !std::exchange(mayClose_, false) && !unsaved.empty()) {
        event->ignore();
        saver_.settle(unsaved, [this] {
            mayClose_ = true;
            QTimer::singleShot(0, this, &QWidget::close);  // Once the question has gone.
        });
        return;
    }
    setPresenting(false);
    QSettings settings;
    charts_->restoreAllCards();
    settings.setValue("layout/window", saveGeometry());
    charts_->saveLayout(settings);
    QMainWindow::closeEvent(event);
    Q_EMIT closed();
}

void MainWindow::showTitle() {
    const OpenModel& model = document_->current();
    // A doubled [*] is Qt's way to write a plain one.
    QString title = model.title() == model.name() || model.file.path.isEmpty()
                        ? model.title()
                        : model.title() + " – " + model.name();
    setWindowTitle(title.replace("[*]", "[*][*]") + "[*] – Meander");
    setWindowModified(model.hasUnsavedWork());
}

}  // namespace meander::ui
