#pragma once

#include <QElapsedTimer>
#include <QObject>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "document/dataset.h"
#include "state/open_model.h"

class QUndoGroup;
class QUndoStack;

namespace meander::ui {

class JobLane;

/// The models that the user has opened, one of which is current. Every edit goes through here and
/// can be undone; each model has a history of its own. Views read snapshots and never one another.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Setup&)>;

    static constexpr auto firstModel = "lotka-volterra";

    /// Starts on a built-in model.
    explicit Document(const std::string& id = firstModel);
    ~Document() override;

    [[nodiscard]] const Setup& setup() const { return *snapshot(); }
    [[nodiscard]] const Snapshot& snapshot() const { return current_->snapshot; }
    [[nodiscard]] const OpenModel& current() const { return *current_; }
    [[nodiscard]] bool isOpen(const std::string& id) const { return models_.contains(id); }
    [[nodiscard]] const OpenModel& model(const std::string& id) const { return models_.at(id); }
    /// Null if that file is not open.
    [[nodiscard]] const OpenModel* modelOfFile(const QString& path) const;
    [[nodiscard]] std::vector<const OpenModel*> ownModels() const;
    [[nodiscard]] std::vector<const OpenModel*> unsavedModels() const;
    /// The current model's, for the charts to keep up to date.
    [[nodiscard]] ChartFrames& frames() { return current_->frames; }

    void notePanels(const QStringList& names) { current_->panels = names; }

    /// Goes to a built-in model or one of the user's own, as it was left.
    void switchTo(const std::string& id);
    /// Adds a model of the user's own, and returns its id: its name, numbered if that is taken.
    std::string add(OpenModel model);
    /// As add, from text, and goes to it.
    std::string addModel(const std::string& name, const QString& text);
    /// Removes one of the user's own, saved or not.
    void close(const std::string& id);
    /// A built-in model thereby becomes one of the user's own, under a new id.
    void setFile(const std::string& id, const ModelFile& file, Snapshot saved);

    /// `description` completes "Undo …". An edit that changes nothing leaves no trace.
    void edit(const QString& description, const Change& change);
    void edit(const std::string& id, const QString& description, const Change& change);
    /// An edit that takes on all the work of another model, and its views.
    void replace(const std::string& id, const QString& description, const OpenModel& other);
    /// As edit, but a quick run of these with one description is one undo: typing, or a held key.
    void editInRun(const QString& description, const Change& change);
    /// The text is read in the background, and then becomes an edit.
    void editText(const QString& text);
    [[nodiscard]] bool isReadingText() const;
    /// Reads at once whatever typing is still on its way.
    void finishReading();

    /// All edits between these two are one undo, and the charts hold their axes still.
    void beginDrag();
    void endDrag();
    [[nodiscard]] bool isDragging() const { return dragging_; }

    [[nodiscard]] QUndoGroup& history() const { return *history_; }

Q_SIGNALS:
    /// There is a new snapshot, whether by an edit, an undo or a switch of model.
    void changed();
    void aboutToSwitch();
    /// Comes before changed().
    void modelSwitched();
    void dragEnded();
    /// One was added or closed, or has a new file.
    void modelsChanged();
    /// Any model was edited or typed into, whether or not it is the current one.
    void workChanged();

private:
    struct Entry : OpenModel {
        QUndoStack* history = nullptr;
        std::unique_ptr<JobLane> reader;
    };
    class Command;

    void open(OpenModel model);
    void push(Entry& model, const QString& description, const Change& change, bool inRun);
    void adoptTyping(Entry& model, const std::shared_ptr<const Source>& source);
    void show(Entry& model, const Snapshot& snapshot);
    [[nodiscard]] std::string freeId(const std::string& wish) const;

    std::map<std::string, Entry> models_;
    Entry* current_ = nullptr;
    QUndoGroup* history_;
    bool dragging_ = false;
    int run_ = 0;  ///< Commands of one run merge.
    QString runDescription_;
    QElapsedTimer sinceLastEdit_;
};

/// Changes the current data, if there are any. The last fit no longer stands after that.
void editData(Document& document, const QString& description,
              const std::function<void(Dataset&)>& change);

}  // namespace meander::ui
