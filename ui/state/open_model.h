#pragma once

#include <QString>
#include <QStringList>

#include "document/file/saved_work.h"
#include "document/setup.h"
#include "meander/catalogue.h"

namespace meander::ui {

/// The file that a model came from, or was last saved to.
struct ModelFile {
    using Kind = FileKind;

    QString path;  ///< Absolute; empty if there is no file.
    Kind kind = Kind::Text;
    QString stamp;      ///< A digest of its bytes, as they were last read or written.
    bool lost = false;  ///< It has since been removed or damaged.
};

/// Where a chart's axes stand for one model.
struct ChartFrame {
    SavedView view;
    std::optional<QString> occasion;  ///< Unset in one that has just come from a document.
    std::optional<Conditions> openedFor;
};

using ChartFrames = std::map<std::string, ChartFrame, std::less<>>;

/// A model with all that goes with it. Only the snapshot takes part in undo.
struct OpenModel {
    Snapshot snapshot;
    Snapshot saved;  ///< What its file or the catalogue would give again; null if nothing would.
    ModelFile file;
    ChartFrames frames;             ///< By the charts' names.
    QStringList panels;             ///< Those that were last in front.
    std::optional<QString> unread;  ///< Typing that has not reached the snapshot yet.

    [[nodiscard]] const std::string& id() const { return snapshot->id; }
    [[nodiscard]] QString text() const {
        return unread.value_or(QString::fromStdString(snapshot->source->text));
    }
    /// Its file's name, a built-in model's title, or else its id.
    [[nodiscard]] QString name() const;
    /// What the picker and the title bar call it.
    [[nodiscard]] QString title() const;
    /// It is built in, and no more than its values have changed.
    [[nodiscard]] bool isMerelyTried() const;
    [[nodiscard]] bool hasUnsavedText() const;
    [[nodiscard]] bool hasUnsavedWork() const;
    /// It has values, pins or data that its text alone would not keep.
    [[nodiscard]] bool goesBeyondText() const;
};

/// A model as its text has it, with nothing to save.
[[nodiscard]] OpenModel freshModel(const std::string& id, const QString& text);

/// With the panels, trajectories and data of its lesson.
[[nodiscard]] OpenModel builtInModel(const BuiltInModel& builtIn);

/// All of a model that a document keeps.
[[nodiscard]] Work workOf(const OpenModel& model);

/// A setup with the views and panels of the work that it came from. It has no file yet.
[[nodiscard]] OpenModel modelOf(Setup setup, const Work& work = {});

}  // namespace meander::ui
