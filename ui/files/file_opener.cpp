#include "files/file_opener.h"

#include <QFileInfo>

#include "files/file_choice.h"
#include "files/model_file.h"
#include "files/question.h"
#include "files/recent_files.h"
#include "state/document.h"

namespace meander::ui {

FileOpener::FileOpener(Document& document, QWidget* window)
    : document_(&document), window_(window) {
    connect(&document, &Document::modelSwitched, this, [this] { movedOn_ = true; });
    connect(&lane_, &JobLane::delivered, this, &FileOpener::finished);
    connect(&lane_, &JobLane::failed, this, [this](const QString& cause) {
        unopened_.clear();
        tellFailure(window_, tr("The file could not be opened."), cause);
    });
}

void FileOpener::open(const QStringList& paths) {
    for (const QString& path : paths) {
        if (const OpenModel* model = document_->modelOfFile(path)) {
            document_->switchTo(model->id());
        } else {
            unopened_ << path;
        }
    }
    movedOn_ = false;
    // This job replaces any that is under way, so it takes on that one's files too.
    lane_.submit([this, unopened = unopened_](const Supervision&) {
        std::vector<LoadedModel> models;
        QStringList causes;
        for (const QString& path : unopened) {
            try {
                models.push_back(loadModel(path));
            } catch (const InputError& error) {
                causes << QString::fromUtf8(error.what());
            }
        }
        return [this, models, causes] {
            unopened_.clear();
            const bool wanted = !movedOn_;
            for (const auto& [model, notices] : models) {
                const OpenModel* twin = document_->modelOfFile(model.file.path);
                const std::string id = twin != nullptr ? twin->id() : document_->add(model);
                rememberFile(model.file.path);
                if (wanted) {
                    document_->switchTo(id);
                    Q_EMIT opened(notices);
                }
            }
            if (!causes.isEmpty()) {
                tellFailure(window_,
                            causes.size() == 1
                                ? tr("The file could not be opened.")
                                : tr("%1 files could not be opened.").arg(causes.size()),
                            causes.join(u'\n'));
            }
        };
    });
}

void FileOpener::askAndOpen() {
    chooseFileToOpen(window_, tr("Open"),
                     tr("Documents, models and data (*.meander *.model *.ode *.ODE *.xml *.sbml "
                        "*.txt *.csv *.tsv *.xlsx);;"
                        "All files (*)"),
                     [this](const QString& path) {
                         if (QStringList{"csv", "tsv", "xlsx", "xlsm"}.contains(
                                 QFileInfo(path).suffix().toLower())) {
                             Q_EMIT tableChosen(path);
                         } else {
                             open({path});
                         }
                     });
}

}  // namespace meander::ui
