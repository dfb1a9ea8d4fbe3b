#include "files/file_watcher.h"

#include <QFileInfo>

#include "files/question.h"
#include "state/document.h"

namespace meander::ui {

FileWatcher::FileWatcher(Document& document, QWidget* window)
    : document_(&document), window_(window) {
    // Editors save in several steps, between which the file is short or missing.
    pause_.setSingleShot(true);
    pause_.setInterval(200);
    connect(&pause_, &QTimer::timeout, this, &FileWatcher::look);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this, [this](const QString& path) {
        seen_.erase(path);
        pause_.start();
    });
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &FileWatcher::lookSoon);
    connect(&lane_, &JobLane::delivered, this, &FileWatcher::lookSoon);
    connect(&document, &Document::modelsChanged, this, &FileWatcher::lookSoon);
    lookSoon();
}

void FileWatcher::lookSoon() {
    if (!pause_.isActive()) {
        pause_.start();
    }
}

void FileWatcher::watchOpenFiles() {
    // A file that is replaced drops out of the watch, and only its folder tells when it is back.
    QStringList wanted;
    for (const OpenModel* model : document_->ownModels()) {
        for (const QString& path : {model->file.path, QFileInfo(model->file.path).path()}) {
            if (!model->file.path.isEmpty() && QFileInfo::exists(path)) {
                wanted << path;
            }
        }
    }
    for (const QString& path : watcher_.files() + watcher_.directories()) {
        if (wanted.removeAll(path) == 0) {
            watcher_.removePath(path);
        }
    }
    if (!wanted.isEmpty()) {
        watcher_.addPaths(wanted);
    }
}

void FileWatcher::look() {
    watchOpenFiles();
    for (const OpenModel* model : document_->ownModels()) {
        const QFileInfo info(model->file.path);
        const std::pair state(info.lastModified(), info.exists() ? info.size() : -1);
        if (asking_ || lane_.isBusy() || model->file.path.isEmpty() ||
            std::exchange(seen_[model->file.path], state) == state) {
            continue;
        }
        lane_.submit([this, file = model->file](const Supervision&) -> JobLane::Delivery {
            const QString stamp = stampOf(file.path);
            try {
                if (stamp == file.stamp) {
                    return [] {};
                }
                LoadedModel loaded = loadModel(file.path);
                loaded.model.file.path = file.path;
                return [this, loaded] { consider(loaded); };
            } catch (const InputError& error) {
                return [this, file, stamp, cause = QString::fromUtf8(error.what())] {
                    markLost(file.path, stamp,
                             tr("Your copy is kept, and is not saved. %1").arg(cause));
                };
            }
        });
    }
}

void FileWatcher::markLost(const QString& path, const QString& stamp, const QString& message) {
    if (const OpenModel* model = document_->modelOfFile(path)) {
        document_->setFile(model->id(), {path, model->file.kind, stamp, true}, model->saved);
        Q_EMIT warned(message);
    }
}

void FileWatcher::consider(const LoadedModel& loaded) {
    const ModelFile& file = loaded.model.file;
    const OpenModel* model = document_->modelOfFile(file.path);
    // It may have been closed or saved meanwhile.
    if (model == nullptr || model->file.stamp == file.stamp || stampOf(file.path) != file.stamp) {
        return;
    }
    // New text leaves the sliders where they are, so only a document can overrule those.
    OpenModel intact = *model;
    intact.file.lost = false;
    if (file.kind == ModelFile::Kind::Document ? !intact.hasUnsavedWork()
                                               : !intact.hasUnsavedText()) {
        reload(loaded);
        return;
    }
    asking_ = true;
    const auto answer = [this, loaded](bool theirs) {
        asking_ = false;
        if (const OpenModel* open = document_->modelOfFile(loaded.model.file.path)) {
            theirs ? reload(loaded)
                   : document_->setFile(open->id(), loaded.model.file, loaded.model.saved);
        }
    };
    ask(window_, tr("Another program has changed %1.").arg(model->name()),
        tr("There are unsaved changes here too. Reloading can be undone."),
        {{tr("&Reload"), QMessageBox::AcceptRole, [answer] { answer(true); }},
         {tr("&Keep mine"), QMessageBox::RejectRole, [answer] { answer(false); }}});
}

void FileWatcher::reload(const LoadedModel& loaded) {
    const OpenModel& theirs = loaded.model;
    const std::string id = document_->modelOfFile(theirs.file.path)->id();
    if (theirs.file.kind == ModelFile::Kind::Document) {
        document_->replace(id, tr("reloading"), theirs);
    } else {
        document_->finishReading();
        document_->edit(id, tr("reloading"),
                        [&](Setup& setup) { adoptSource(setup, theirs.snapshot->source); });
    }
    document_->setFile(id, theirs.file, theirs.saved);
    const QString message = tr("Reloaded %1.").arg(theirs.name());
    loaded.notices.isEmpty() ? Q_EMIT reloaded(message)
                             : Q_EMIT warned(message + u' ' + loaded.notices.join(u'\n'));
}

}  // namespace meander::ui
