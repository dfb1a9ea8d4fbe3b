#pragma once

#include <QElapsedTimer>
#include <QObject>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "document/setup.h"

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

    /// Starts on a built-in model.
    explicit Document(const std::string& id = "lotka-volterra");
    ~Document() override;

    [[nodiscard]] const Setup& setup() const { return *snapshot(); }
    [[nodiscard]] const Snapshot& snapshot() const { return current_->snapshot; }

    /// Goes to a built-in model or one of the user's own, as it was left.
    void switchTo(const std::string& id);
    /// Adds a model of the user's own and goes to it. Returns its id: `name`, numbered if taken.
    std::string addModel(const std::string& name, const QString& text);
    /// The user's own models, oldest first.
    [[nodiscard]] std::vector<Snapshot> ownModels() const;

    /// `description` completes "Undo …". An edit that changes nothing leaves no trace.
    void edit(const QString& description, const Change& change);
    /// As edit, but a quick run of these with one description is one undo: typing, or a held key.
    void editInRun(const QString& description, const Change& change);
    /// The text is read in the background, and then becomes an edit.
    void editText(const QString& text);
    [[nodiscard]] bool isReadingText() const;

    /// All edits between these two are one undo, and the charts hold their axes still.
    void beginDrag();
    void endDrag();
    [[nodiscard]] bool isDragging() const { return dragging_; }

    [[nodiscard]] QUndoGroup& history() const { return *history_; }

Q_SIGNALS:
    /// There is a new snapshot, whether by an edit, an undo or a switch of model.
    void changed();
    /// Comes before changed().
    void modelSwitched();
    void dragEnded();

private:
    struct OpenModel {
        Snapshot snapshot;
        QUndoStack* history = nullptr;
        std::unique_ptr<JobLane> reader;
    };
    class Command;

    void open(const std::string& id, const QString& text);
    void push(OpenModel& model, const QString& description, const Change& change, bool inRun);
    void show(OpenModel& model, Snapshot snapshot);

    std::map<std::string, OpenModel> models_;
    std::vector<std::string> ownIds_;
    OpenModel* current_ = nullptr;
    QUndoGroup* history_;
    bool dragging_ = false;
    int run_ = 0;  ///< Commands of one run merge.
    QString runDescription_;
    QElapsedTimer sinceLastEdit_;
};

}  // namespace meander::ui
