#pragma once

#include <QMainWindow>

#include "export/exporter.h"
#include "features/equilibria/findings.h"
#include "files/file_opener.h"
#include "files/file_saver.h"
#include "files/file_watcher.h"
#include "state/time_cursor.h"
#include "window/work_area.h"
#include "worker/runs.h"
#include "worker/verdicts.h"

namespace meander::ui {

class ChartArea;
class Document;
class StatusLine;

/// Assembles the picker, the charts and the controls round a Document, which must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Document& document);
    ~MainWindow() override;

    [[nodiscard]] Document& document() const { return *document_; }
    [[nodiscard]] Runs& runs() { return runs_; }
    [[nodiscard]] const Verdicts& verdicts() const { return verdicts_; }
    [[nodiscard]] TimeCursor& timeCursor() { return cursor_; }
    [[nodiscard]] Exporter& exporter() { return exporter_; }
    [[nodiscard]] FileOpener& opener() { return opener_; }
    [[nodiscard]] FileSaver& saver() { return saver_; }
    [[nodiscard]] ChartArea& charts() const { return *charts_; }
    [[nodiscard]] StatusLine& status() const { return *status_; }

    [[nodiscard]] WorkArea& workArea() const { return *work_; }

    void pasteData();
    /// The whole screen, with large type and thick lines, and without the picker.
    void setPresenting(bool presenting);
    [[nodiscard]] bool isPresenting() const { return beforePresenting_.has_value(); }
    /// Brings to the front what goes with a model that has just been read.
    void showAsSaved();
    void warn(const QString& message);
    /// Takes one of the user's own models out of the picker, once it is saved or given up.
    void closeModel();

    /// Every panel on show answers to the current setup.
    [[nodiscard]] bool isSettled() const;
    /// Takes the size, panels and recent files that the window had when it was last closed.
    void restoreLayout();

Q_SIGNALS:
    /// All work has been saved or given up.
    void closed();
    void presentingChanged(bool presenting);

protected:
    void changeEvent(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void showTitle();
    void connectFiles();

    Document* document_;
    Runs runs_;
    Verdicts verdicts_;
    Findings findings_;
    TimeCursor cursor_;
    Exporter exporter_;
    FileOpener opener_;
    FileSaver saver_;
    FileWatcher watcher_;
    bool mayClose_ = false;
    std::optional<Qt::WindowStates> beforePresenting_;
    ChartArea* charts_;
    WorkArea* work_;
    StatusLine* status_;
};

}  // namespace meander::ui
