#include "document/document.h"

#include <QUndoGroup>
#include <QUndoStack>

#include <utility>

#include "meander/catalogue.h"
#include "worker/job_lane.h"

namespace meander::ui {

/// Snapshots share all that is large, so one kind of command serves every edit.
class Document::Command : public QUndoCommand {
public:
    Command(Document& document, OpenModel& model, const QString& description, Snapshot after)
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
    OpenModel* model_;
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
        open(id, QString::fromUtf8(builtIn->text));
    }
    if (current_ == &models_.at(id)) {
        return;
    }
    endDrag();
    current_ = &models_.at(id);
    runDescription_.clear();
    history_->setActiveStack(current_->history);
    Q_EMIT modelSwitched();
    Q_EMIT changed();
}

std::string Document::addModel(const std::string& name, const QString& text) {
    std::string id = name;
    for (int number = 2; models_.contains(id) || findBuiltInModel(id); ++number) {
        id = name + " " + std::to_string(number);
    }
    open(id, text);
    ownIds_.push_back(id);
    switchTo(id);
    return id;
}

std::vector<Snapshot> Document::ownModels() const {
    std::vector<Snapshot> snapshots;
    snapshots.reserve(ownIds_.size());
    for (const std::string& id : ownIds_) {
        snapshots.push_back(models_.at(id).snapshot);
    }
    return snapshots;
}

void Document::open(const std::string& id, const QString& text) {
    auto snapshot = std::make_shared<const Setup>(freshSetup(id, readSource(text, std::nullopt)));
    auto* history = new QUndoStack(history_);
    history->setUndoLimit(500);
    models_.try_emplace(id, std::move(snapshot), history, std::make_unique<JobLane>());
}

void Document::edit(const QString& description, const Change& change) {
    push(*current_, description, change, false);
}

void Document::editInRun(const QString& description, const Change& change) {
    push(*current_, description, change, true);
}

void Document::editText(const QString& text) {
    // The edit belongs to the model it was typed into, even if the user has moved on by then.
    OpenModel* model = current_;
    const auto adopt = [this, model](const std::shared_ptr<const Source>& source) {
        if (source->text != model->snapshot->source->text) {
            push(
                *model, tr("typing"), [&](Setup& setup) { adoptSource(setup, source); }, true);
        }
    };
    model->reader->submit([text, adopt, lastGood = setup().system()](const Supervision&) {
        return [adopt, source = readSource(text, lastGood)] { adopt(source); };
    });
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

void Document::push(OpenModel& model, const QString& description, const Change& change,
                    bool inRun) {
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

void Document::show(OpenModel& model, Snapshot snapshot) {
    model.snapshot = std::move(snapshot);
    if (&model == current_) {
        Q_EMIT changed();
    }
}

}  // namespace meander::ui
