#pragma once

#include "state/open_model.h"

namespace meander::ui {

struct LoadedModel {
    OpenModel model;
    QStringList notices;  ///< Of an import.
};

/// Reads a document, model text or another program's file, on any thread. Throws InputError.
[[nodiscard]] LoadedModel loadModel(const QString& path);

/// Writes a document, or the text alone, all at once or not at all. It will not replace a document
/// that it cannot read, so it reads the file unless that is known to be `unchanged` since it last
/// did. Throws InputError.
ModelFile saveModel(const OpenModel& model, const QString& path, ModelFile::Kind kind,
                    bool unchanged = false);

/// Tells one content from another. Empty if the file cannot be read.
[[nodiscard]] QString stampOf(const QString& path);

/// By its name or its beginning, the file holds a model and not a table of data.
[[nodiscard]] bool holdsModel(const QString& path);

}  // namespace meander::ui
