#include "window/model_files.h"

#include <QFileInfo>

#include "document/document.h"
#include "export/atomic_file.h"
#include "export/file_choice.h"
#include "window/main_window.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

FileChosen reportingFailure(MainWindow& window, FileChosen use) {
    return [&window, use = std::move(use)](const QString& path) {
        try {
            use(path);
        } catch (const InputError& error) {
            window.status().announce({QString::fromUtf8(error.what()), Statement::Mood::Bad});
        }
    };
}

}  // namespace

void openModel(MainWindow& window, const QString& path) {
    const auto open = [&window](const QString& chosen) {
        const QFileInfo file(chosen);
        window.document().addModel(
            file.fileName().toStdString(),
            QString::fromStdString(readModelFile(file.filesystemFilePath())));
        window.setEditing(!window.document().setup().source->valid);
    };
    reportingFailure(window, open)(path);
}

void askAndOpenModel(MainWindow& window) {
    chooseFileToOpen(&window, MainWindow::tr("Open a model"),
                     MainWindow::tr("Models (*.model *.txt);;All files (*)"),
                     [&window](const QString& path) { openModel(window, path); });
}

void askAndSaveModelText(MainWindow& window) {
    const Snapshot setup = window.document().snapshot();
    const auto save = [&window, setup](const QString& path) {
        writeAtomically(path, setup->source->text.toUtf8());
        window.status().announce({MainWindow::tr("Saved %1").arg(path), Statement::Mood::Good});
    };
    chooseFileToSave(&window, MainWindow::tr("Save the model's text"),
                     QFileInfo(QString::fromStdString(setup->id)).completeBaseName(), "model",
                     reportingFailure(window, save));
}

}  // namespace meander::ui
