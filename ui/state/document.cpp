#include "state/document.h"

#include <QFileInfo>
#include <QUndoGroup>
#include <QUndoStack>

#include <utility>

#include "jobs/job_lane.h"
#include "meander/catalogue.h"

namespace meander::ui {
namespace {

Snapshot renamed(const Snapshot& snapshot, const std::string& id) {
    if (snapshot->id == id) {
        return snapshot;
    }
    const auto copy = std::make_shared<Setup>(*snapshot);
    copy->id = id;
    return copy;
}

}  // namespace

/// Snapshots share all that is large, so one kind of command serves every edit.
class Document::Command : public QUndoCommand {
public:
    Command(Document& document, Entry& model, const QString& description, Snapshot after)
        : QUndoCommand(description),
          document_(&document),
          model_(&model),
          run_(document.run_),
          before_(model.snapshot),
          after_(std::move(after)) {}

    void undo() override {
        document_->runDescription_.clear();
        document_->show(*model_, before_);
    }
    void redo() override { document_->show(*model_, after_); }
    [[nodiscard]] int id() const override { return run_; }

    bool mergeWith(const QUndoCommand* later) override {
        after_ = static_cast<const Command*>(later)->after_;
        setObsolete(*before_ == *after_);
        return true;
    }

private:
    Document* document_;
    Entry* model_;
    int run_;
    Snapshot before_;
    Snapshot after_;
};

Document::Document(const std::string& id) : history_(new QUndoGroup(this)) {
    switchTo(id);
}

Document::~Document() = default;

void Document::switchTo(const std::string& id) {
    if (!models_.contains(id)) {
        const auto builtIn = findBuiltInModel(id);
        if (!builtIn) {
            throw InputError("There is no model called " + id + ".");
        }
        open(builtInModel(*builtIn));
    }
    if (current_ == &models_.at(id)) {
        return;
    }
    endDrag();
    Q_EMIT aboutToSwitch();
    current_ = &models_.at(id);
    runDescription_.clear();
    history_->setActiveStack(current_->history);
    Q_EMIT modelSwitched();
    Q_EMIT changed();
}

const OpenModel* Document::modelOfFile(const QString& path) const {
    const QString canonical = QFileInfo(path).canonicalFilePath();
    for (const auto& [id, model] : models_) {
        if (!model.file.path.isEmpty() &&
            (model.file.path == path || model.file.path == canonical)) {
            return &model;
        }
    }
    return nullptr;
}

std::vector<const OpenModel*> Document::ownModels() const {
    std::vector<const OpenModel*> own;
    for (const auto& [id, model] : models_) {
        if (!findBuiltInModel(id)) {
            own.push_back(&model);
        }
    }
    return own;
}

std::vector<const OpenModel*> Document::unsavedModels() const {
    std::vector<const OpenModel*> unsaved;
    for (const auto& [id, model] : models_) {
        if (model.hasUnsavedWork()) {
            unsaved.push_back(&model);
        }
    }
    return unsaved;
}

std::string Document::freeId(const std::string& wish) const {
    const std::string name = wish.empty() ? tr("Untitled").toStdString() : wish;
    std::string id = name;
    for (int number = 2; models_.contains(id) || findBuiltInModel(id); ++number) {
        id = name + " " + std::to_string(number);
    }
    return id;
}

std::string Document::add(OpenModel model) {
    std::string id = freeId(model.file.path.isEmpty() ? model.id() : model.name().toStdString());
    model.snapshot = renamed(model.snapshot, id);
    open(std::move(model));
    Q_EMIT modelsChanged();
    return id;
}

std::string Document::addModel(const std::string& name, const QString& text) {
    std::string id = add(freshModel(name, text));
    switchTo(id);
    return id;
}

void Document::close(const std::string& id) {
    const auto closed = models_.find(id);
    if (&closed->second == current_) {
        // Going on to another, which is built in if there is no other of the user's own.
        std::vector<const OpenModel*> others = ownModels();
        std::erase(others, current_);
        switchTo(others.empty() ? firstModel : others.front()->id());
    }
    delete closed->second.history;
    models_.erase(closed);
    Q_EMIT modelsChanged();
}

void Document::setFile(const std::string& id, const ModelFile& file, Snapshot saved) {
    Entry& model = models_.at(id);
    model.saved = std::move(saved);
    model.file = file;
    if (!findBuiltInModel(id)) {
        Q_EMIT modelsChanged();
        return;
    }
    // The work goes on as one of the user's own, with its history, and the catalogue is as it was.
    auto entry = models_.extract(id);
    entry.key() = freeId(model.name().toStdString());
    model.snapshot = renamed(model.snapshot, entry.key());
    models_.insert(std::move(entry));
    Q_EMIT modelsChanged();
    Q_EMIT changed();
}

void Document::open(OpenModel model) {
    auto* history = new QUndoStack(history_);
    history->setUndoLimit(500);
    const std::string id = model.id();
    models_.emplace(id, Entry{std::move(model), history, std::make_unique<JobLane>()});
}

void Document::edit(const std::string& id, const QString& description, const Change& change) {
    push(models_.at(id), description, change, false);
}

void Document::replace(const std::string& id, const QString& description, const OpenModel& other) {
    finishReading();
    models_.at(id).frames = other.frames;
    edit(id, description, [&](Setup& setup) {
        const std::string own = setup.id;
        setup = *other.snapshot;
        setup.id = own;
    });
}

void Document::edit(const QString& description, const Change& change) {
    push(*current_, description, change, false);
}

void Document::editInRun(const QString& description, const Change& change) {
    push(*current_, description, change, true);
}

void Document::editText(const QString& text) {
    // The edit belongs to the model it was typed into, even if the user has moved on by then.
    Entry* model = current_;
    model->unread = text;
    // No QString crosses threads, since ThreadSanitizer cannot see Qt count its references.
    model->reader->submit([this, model, typed = text.toStdString()](const Supervision&) {
        return [this, model, source = readSource(typed, Reading::ForWindow)] {
            adoptTyping(*model, source);
        };
    });
    Q_EMIT workChanged();
}

void Document::finishReading() {
    for (auto& [id, model] : models_) {
        if (model.unread) {
            model.reader->cancel();
            adoptTyping(model, readSource(model.unread->toStdString(), Reading::ForWindow));
        }
    }
}

void Document::adoptTyping(Entry& model, const std::shared_ptr<const Source>& source) {
    model.unread.reset();
    if (source->text != model.snapshot->source->text) {
        push(
            model, tr("typing"), [&](Setup& setup) { adoptSource(setup, source); }, true);
    }
}

bool Document::isReadingText() const {
    return current_->reader->isBusy();
}

void Document::beginDrag() {
    ++run_;
    runDescription_.clear();
    dragging_ = true;
}

void Document::endDrag() {
    if (std::exchange(dragging_, false)) {
        Q_EMIT dragEnded();
    }
}

void Document::push(Entry& model, const QString& description, const Change& change, bool inRun) {
    Setup after = *model.snapshot;
    change(after);
    if (after == *model.snapshot) {
        return;
    }
    if (!dragging_) {
        constexpr qint64 pauseMilliseconds = 1500;
        if (!inRun || description != runDescription_ ||
            sinceLastEdit_.hasExpired(pauseMilliseconds)) {
            ++run_;
        }
        runDescription_ = inRun ? description : QString();
        sinceLastEdit_.start();
    }
    model.history->push(
        new Command(*this, model, description, std::make_shared<const Setup>(std::move(after))));
}

void Document::show(Entry& model, const Snapshot& snapshot) {
    model.snapshot = renamed(snapshot, model.id());
    if (&model == current_) {
        Q_EMIT changed();
    }
    Q_EMIT workChanged();
}

void editData(Document& document, const QString& description,
              const std::function<void(Dataset&)>& change) {
    document.edit(description, [&](Setup& setup) {
        if (setup.data) {
            auto changed = std::make_shared<Dataset>(*setup.data);
            changed->applied.reset();
            change(*changed);
            setup.data = std::move(changed);
        }
    });
}

}  // namespace meander::ui
