#include "files/file_saver.h"

#include <QDir>
#include <QListWidget>

#include "files/file_choice.h"
#include "files/model_file.h"
#include "files/question.h"
#include "files/recent_files.h"
#include "state/document.h"

namespace meander::ui {

using Kind = ModelFile::Kind;

FileSaver::FileSaver(Document& document, QWidget* window, std::function<QStringList()> frontPanels)
    : document_(&document), window_(window), frontPanels_(std::move(frontPanels)) {}

void FileSaver::save(const Then& then) {
    const OpenModel& model = document_->current();
    const ModelFile& file = model.file;
    // With its text saved already, what is left to save of a model needs a document.
    const bool textIsDone = file.kind == Kind::Text && !model.hasUnsavedText() && !file.lost;
    if (file.path.isEmpty() || file.kind == Kind::Imported ||
        (textIsDone && model.goesBeyondText())) {
        saveAs(Kind::Document, then);
        return;
    }
    const QString stamp = stampOf(file.path);
    const auto go = [this, id = model.id(), file, then, unchanged = stamp == file.stamp] {
        write(id, file.path, file.kind, then, unchanged && !file.lost);
    };
    if (stamp.isEmpty() || stamp == file.stamp) {
        go();
        return;
    }
    ask(window_, tr("Another program has changed %1.").arg(model.name()),
        tr("Saving now would replace its changes with yours."),
        {{tr("Save &as…"), QMessageBox::AcceptRole,
          [this, file, then] { saveAs(file.kind, then); }},
         {tr("&Replace"), QMessageBox::DestructiveRole, go},
         {tr("Cancel"), QMessageBox::RejectRole}});
}

void FileSaver::saveAs(Kind kind, const Then& then) {
    const OpenModel& model = document_->current();
    const bool whole = kind == Kind::Document;
    const auto chosen = [this, id = model.id(), kind, then](const QString& path) {
        // An ending that was typed says what is wanted.
        const QString ending = QFileInfo(path).suffix().toLower();
        if (QStringList{"ode", "xml", "sbml"}.contains(ending)) {
            tellFailure(window_, tr("Nothing was saved."),
                        tr("Use Export to write the model as .%1. To save your work, end the name "
                           "in .meander or .model.")
                            .arg(ending));
            return;
        }
        write(id, path,
              ending == "model"     ? Kind::Text
              : ending == "meander" ? Kind::Document
                                    : kind,
              then);
    };
    const QFileInfo file(model.file.path);
    chooseFileToSave(window_, whole ? tr("Save as a document") : tr("Save the model's text"),
                     model.file.path.isEmpty() ? QString::fromStdString(model.id())
                                               : file.dir().filePath(file.completeBaseName()),
                     whole ? "meander" : "model", chosen);
}

void FileSaver::write(const std::string& id, const QString& path, Kind kind, const Then& then,
                      bool unchanged) {
    document_->finishReading();
    OpenModel model = document_->model(id);
    model.panels = frontPanels_();
    try {
        const OpenModel* other = document_->modelOfFile(path);
        const bool replacesOther = other != nullptr && other->id() != id;
        if (replacesOther && other->hasUnsavedWork()) {
            throw InputError(tr("%1 is open with unsaved work of its own. Close it first, or "
                                "choose another name.")
                                 .arg(other->name())
                                 .toStdString());
        }
        const ModelFile file = saveModel(model, path, kind, unchanged);
        if (replacesOther) {
            document_->close(other->id());
        }
        adopt(model, file);
    } catch (const InputError& error) {
        tellFailure(window_, tr("Nothing was saved."), QString::fromUtf8(error.what()));
        return;
    }
    const QString name = QDir::toNativeSeparators(path);
    Q_EMIT saved(
        kind == Kind::Text && model.goesBeyondText()
            ? tr("Saved the text to %1. To keep values, pins and data too, use Save as.").arg(name)
            : tr("Saved %1").arg(name));
    if (then) {
        then();
    }
}

void FileSaver::adopt(const OpenModel& model, const ModelFile& file) {
    rememberFile(file.path);
    if (file.kind == Kind::Text && model.file.kind == Kind::Document) {
        return;  // The text was only taken out of the document.
    }
    document_->setFile(std::string(model.id()), file, model.snapshot);
}

void FileSaver::settle(std::vector<const OpenModel*> models, const Then& then) {
    if (models.empty()) {
        then();
        return;
    }
    std::ranges::sort(models, {}, [](const OpenModel* model) {
        return std::pair(model->isMerelyTried(), model->title());
    });
    const bool one = models.size() == 1;
    auto* list = one ? nullptr : new QListWidget;
    std::vector<std::string> ids;
    for (const OpenModel* model : models) {
        ids.push_back(model->id());
        if (!one) {
            auto* item = new QListWidgetItem(
                model->isMerelyTried()
                    ? tr("%1 (built in; only its values changed)").arg(model->title())
                    : model->title(),
                list);
            item->setCheckState(model->isMerelyTried() ? Qt::Unchecked : Qt::Checked);
        }
    }
    const auto saveTicked = [this, ids, list, then]() mutable {
        for (int row = list == nullptr ? 0 : list->count(); row-- > 0;) {
            if (list->item(row)->checkState() != Qt::Checked) {
                ids.erase(ids.begin() + row);
            }
        }
        saveEach(ids, then);
    };
    ask(window_,
        one ? tr("Save your work on %1?").arg(models.front()->title())
            : tr("Save your work on %1 models?").arg(ids.size()),
        one ? tr("Otherwise the changes are lost.")
            : tr("Changes to those that are not ticked are lost."),
        {{one ? tr("&Save") : tr("&Save ticked"), QMessageBox::AcceptRole, saveTicked},
         {one ? tr("&Discard") : tr("&Discard all"), QMessageBox::DestructiveRole, then},
         {tr("Cancel"), QMessageBox::RejectRole}},
        list);
}

void FileSaver::saveEach(std::vector<std::string> ids, const Then& then) {
    std::erase_if(ids,
                  [this](const std::string& id) { return !document_->model(id).hasUnsavedWork(); });
    if (ids.empty()) {
        then();
        return;
    }
    document_->switchTo(ids.front());
    save([this, ids, then]() mutable {
        ids.front() = document_->current().id();  // A built-in model has become the user's own.
        saveEach(ids, then);
    });
}

}  // namespace meander::ui
