#include "files/recovery.h"

#include <QCryptographicHash>
#include <QStandardPaths>
#include <QUuid>

#include "document/file/document_file.h"
#include "document/file/saved_work.h"
#include "files/atomic_file.h"
#include "files/question.h"
#include "meander/catalogue.h"
#include "state/document.h"

namespace meander::ui {
namespace {

/// Null if a living window has it.
std::unique_ptr<QLockFile> lockOf(const QString& folder) {
    auto lock = std::make_unique<QLockFile>(folder + ".lock");
    lock->setStaleLockTime(0);  // Only the death of its process frees it, never its age.
    return lock->tryLock() ? std::move(lock) : nullptr;
}

/// An id may hold anything, so it is no name for a file.
QString copyPath(const QString& folder, const std::string& id) {
    const QByteArray digest =
        QCryptographicHash::hash(QByteArray::fromStdString(id), QCryptographicHash::Sha1);
    return folder + u'/' + digest.toHex().left(16) + ".meander";
}

void writeCopy(const QString& folder, const OpenModel& model) {
    Work work = workOf(model);
    work.origin = {model.id(), model.file.path.toStdString(), model.file.stamp.toStdString()};
    writeAtomically(copyPath(folder, model.id()), QByteArray::fromStdString(documentText(work)));
}

OpenModel readCopy(const QFileInfo& copy) {
    const Work work = readDocument(copy.filesystemFilePath());
    const Origin origin = work.origin.value_or(Origin{"Recovered"});
    Setup setup = setupOf(work);
    setup.id = origin.name;
    OpenModel model = modelOf(std::move(setup), work);
    model.saved = nullptr;
    if (const QString path = QString::fromStdString(origin.file); !path.isEmpty()) {
        model.file = {path, kindOfFile(QFileInfo(path).filesystemFilePath()),
                      QString::fromStdString(origin.stamp)};
    }
    return model;
}

}  // namespace

/// The work of windows that died. The locks keep a second window from offering it too.
struct Recovery::Left {
    std::vector<std::unique_ptr<QLockFile>> locks;
    QStringList copies;
    std::vector<OpenModel> models;

    void removeCopies() const {
        for (const QString& copy : copies) {
            QFile::remove(copy);
            QDir().rmdir(QFileInfo(copy).path());
        }
    }
};

Recovery::Recovery(Document& document, const QString& home)
    : document_(&document),
      home_(home),
      folder_(home_.filePath(QUuid::createUuid().toString(QUuid::Id128))),
      lane_(std::make_unique<JobLane>()) {
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Recovery::copyNow);
    connect(&document, &Document::workChanged, this, &Recovery::copySoon);
    connect(&document, &Document::modelsChanged, this, &Recovery::copySoon);
    connect(lane_.get(), &JobLane::failed, this, [this](const QString& cause) {
        if (!std::exchange(failing_, true)) {
            Q_EMIT warned(tr("Unsaved work would not survive a crash. %1").arg(cause));
        }
    });
}

QString Recovery::usualHome() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

void Recovery::copySoon() {
    // Not restarted, or steady typing would put the copy off for ever.
    if (lane_ && !delay_.isActive()) {
        delay_.start();
    }
}

bool Recovery::claimFolder() {
    if (!lock_ && home_.mkpath(".")) {
        lock_ = lockOf(folder_);
    }
    return lock_ && QDir().mkpath(folder_);
}

void Recovery::copyNow() {
    if (lane_->isBusy()) {
        copySoon();
        return;
    }
    std::map<std::string, Copied> wanted;
    std::vector<OpenModel> changed;
    for (const OpenModel* model : document_->unsavedModels()) {
        const Copied& now =
            wanted[model->id()] = {model->snapshot, model->unread, model->file.stamp};
        if (const auto old = copied_.find(model->id());
            old == copied_.end() || old->second != now) {
            changed.push_back(*model);
        }
    }
    for (auto old = copied_.begin(); old != copied_.end();) {
        const bool needless = !wanted.contains(old->first);
        if (needless) {
            QFile::remove(copyPath(folder_, old->first));
        }
        old = needless ? copied_.erase(old) : std::next(old);
    }
    const bool placed = changed.empty() || claimFolder();
    lane_->submit(
        [this, placed, wanted, changed, folder = folder_, earlier = restored_](const Supervision&) {
            if (!placed) {
                throw InputError(tr("The folder %1 cannot be made.").arg(folder).toStdString());
            }
            for (const OpenModel& model : changed) {
                writeCopy(folder, model);
            }
            return [this, wanted, earlier] {
                copied_ = wanted;
                failing_ = false;
                if (earlier) {
                    earlier->removeCopies();
                    restored_.reset();
                }
            };
        });
}

void Recovery::offerLeftWork(QWidget* window) {
    const auto left = std::make_shared<Left>();
    for (const QFileInfo& folder :
         home_.entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
        std::unique_ptr<QLockFile> lock = lockOf(folder.filePath());
        if (!lock) {
            continue;
        }
        left->locks.push_back(std::move(lock));
        for (const QFileInfo& copy : QDir(folder.filePath()).entryInfoList(QDir::Files)) {
            try {
                if (copy.suffix() == "meander") {
                    left->models.push_back(readCopy(copy));
                    left->copies << copy.filePath();
                } else {
                    QFile::remove(copy.filePath());  // Half of a write that was cut off.
                }
            } catch (const InputError& error) {
                Q_EMIT warned(tr("Some unsaved work was left where it is: %1").arg(error.what()));
            }
        }
        home_.rmdir(folder.fileName());  // Succeeds only if it is empty.
    }
    QStringList names;
    for (const OpenModel& model : left->models) {
        names << model.name();
    }
    if (!names.isEmpty()) {
        ask(window, tr("Meander ended before this work was saved."), names.join(u'\n'),
            {{tr("&Restore"), QMessageBox::AcceptRole, [this, left] { restore(left); }},
             {tr("&Discard"), QMessageBox::DestructiveRole, [left] { left->removeCopies(); }},
             {tr("Ask next time"), QMessageBox::RejectRole}});
    }
}

void Recovery::restore(const std::shared_ptr<Left>& left) {
    for (OpenModel model : left->models) {
        // It goes back into its own place, unless there is other work there by now.
        const OpenModel* place = document_->modelOfFile(model.file.path);
        if (findBuiltInModel(model.id())) {
            document_->switchTo(model.id());
            place = &document_->current();
        }
        if (place != nullptr && !place->hasUnsavedWork()) {
            const std::string id = place->id();
            document_->replace(id, tr("restoring"), model);
            // With the old stamp, what another program has written since is not saved over unasked.
            document_->setFile(id, model.file, place->saved);
            document_->switchTo(id);
            continue;
        }
        if (place != nullptr) {
            model.file = {};
        }
        document_->switchTo(document_->add(std::move(model)));
    }
    restored_ = left;
    copySoon();
    Q_EMIT restored();
}

void Recovery::finish() {
    delay_.stop();
    lane_.reset();  // Waits for a copy under way, which would otherwise outlive the rest.
    if (restored_) {
        std::exchange(restored_, nullptr)->removeCopies();
    }
    if (lock_) {
        QDir(folder_).removeRecursively();
        lock_.reset();
    }
}

}  // namespace meander::ui
