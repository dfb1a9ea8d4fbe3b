#include "files/model_file.h"

#include <QCryptographicHash>
#include <QFileInfo>

#include "document/file/document_file.h"
#include "document/file/saved_work.h"
#include "files/atomic_file.h"

namespace meander::ui {
namespace {

constexpr auto stampDigest = QCryptographicHash::Sha1;

void refuseToReplaceUnreadable(const QFileInfo& file) {
    if (!file.isFile() || file.size() == 0 || !isDocument(file.filesystemFilePath())) {
        return;
    }
    try {
        static_cast<void>(readDocument(file.filesystemFilePath()));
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
    // The stamp comes first, so that a change during the reading is seen as one later.
    ModelFile file{.path = info.canonicalFilePath(), .stamp = stampOf(path)};
    OpenedFile opened = openFile(info.filesystemFilePath(), Reading::ForWindow);
    file.kind = opened.kind;
    LoadedModel loaded{modelOf(std::move(opened.setup), opened.work)};
    for (const std::string& notice : opened.notices) {
        loaded.notices << QString::fromStdString(notice);
    }
    if (info.isFile()) {  // A pipe cannot be gone back to.
        loaded.model.file = file;
    }
    return loaded;
}

ModelFile saveModel(const OpenModel& model, const QString& path, ModelFile::Kind kind,
                    bool unchanged) {
    const QByteArray bytes = kind == ModelFile::Kind::Document
                                 ? QByteArray::fromStdString(documentText(workOf(model)))
                                 : model.text().toUtf8();
    if (!unchanged) {
        refuseToReplaceUnreadable(QFileInfo(path));
    }
    writeAtomically(path, bytes);
    return {.path = QFileInfo(path).canonicalFilePath(),
            .kind = kind,
            .stamp = QCryptographicHash::hash(bytes, stampDigest).toHex()};
}

QString stampOf(const QString& path) {
    // A file past every limit is refused unread, and its size tells it apart well enough.
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        return {};
    }
    if (std::cmp_greater(file.size(), maximumDocumentBytes)) {
        return QString::number(file.size());
    }
    QCryptographicHash hash(stampDigest);
    hash.addData(&file);
    return hash.result().toHex();
}

bool holdsModel(const QString& path) {
    const QFileInfo file(path);
    try {
        return file.suffix().toLower() == "model" ||
               kindOfFile(file.filesystemFilePath()) != FileKind::Text;
    } catch (const InputError&) {
        return false;  // Reading it as data tells what is wrong.
    }
}

}  // namespace meander::ui
