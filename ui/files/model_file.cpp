#include "files/model_file.h"

#include <QCryptographicHash>
#include <QFileInfo>

#include "files/atomic_file.h"
#include "files/saved_work.h"
#include "meander/import.h"
#include "storage/document_file.h"

namespace meander::ui {
namespace {

constexpr auto digest = QCryptographicHash::Sha1;

void refuseToReplaceUnreadable(const QFileInfo& file) {
    if (!file.isFile() || file.size() == 0 || !storage::isDocument(file.filesystemFilePath())) {
        return;
    }
    try {
        static_cast<void>(storage::readDocument(file.filesystemFilePath()));
    } catch (const InputError& error) {
        throw InputError(QObject::tr("%1 was not replaced, because what it holds would be lost. "
                                     "Save under another name.\n\nMeander %2.")
                             .arg(file.fileName(), QString::fromUtf8(error.what()))
                             .toStdString());
    }
}

}  // namespace

LoadedModel loadModel(const QString& path) {
    const QFileInfo info(path);
    const std::filesystem::path name = info.filesystemFilePath();
    // The stamp comes first, so that a change during the reading is seen as one later.
    ModelFile file{.path = info.canonicalFilePath(), .stamp = stampOf(path)};
    LoadedModel loaded;
    if (storage::isDocument(name)) {
        file.kind = ModelFile::Kind::Document;
        loaded.model = modelOf(storage::readDocument(name));
    } else {
        const ImportedModel imported = importModelFile(name);
        file.kind =
            formatOf(name) == ModelFormat::Text ? ModelFile::Kind::Text : ModelFile::Kind::Imported;
        loaded.model = freshModel({}, QString::fromStdString(imported.text));
        for (const std::string& notice : imported.notices) {
            loaded.notices << QString::fromStdString(notice);
        }
    }
    if (info.isFile()) {  // A pipe cannot be gone back to.
        loaded.model.file = file;
    }
    return loaded;
}

ModelFile saveModel(const OpenModel& model, const QString& path, ModelFile::Kind kind) {
    const QByteArray bytes = kind == ModelFile::Kind::Document
                                 ? QByteArray::fromStdString(storage::documentText(workOf(model)))
                                 : model.text().toUtf8();
    if (QFileInfo(path).canonicalFilePath() != model.file.path || model.file.lost ||
        stampOf(path) != model.file.stamp) {
        refuseToReplaceUnreadable(QFileInfo(path));
    }
    writeAtomically(path, bytes);
    return {.path = QFileInfo(path).canonicalFilePath(),
            .kind = kind,
            .stamp = QCryptographicHash::hash(bytes, digest).toHex()};
}

QString stampOf(const QString& path) {
    // A file past every limit is refused unread, and its size tells it apart well enough.
    constexpr qint64 largest = 400'000'000;
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        return {};
    }
    if (file.size() > largest) {
        return QString::number(file.size());
    }
    QCryptographicHash hash(digest);
    hash.addData(&file);
    return hash.result().toHex();
}

bool holdsModel(const QString& path) {
    const QFileInfo file(path);
    try {
        return file.suffix().toLower() == "model" ||
               storage::isDocument(file.filesystemFilePath()) ||
               formatOf(file.filesystemFilePath()) != ModelFormat::Text;
    } catch (const InputError&) {
        return false;  // Reading it as data tells what is wrong.
    }
}

}  // namespace meander::ui
