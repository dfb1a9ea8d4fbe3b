#include "document/open_model.h"

#include <QFileInfo>

#include <algorithm>

#include "meander/catalogue.h"

namespace meander::ui {
namespace {

bool sameBesidesText(const Setup& one, const Setup& other) {
    return static_cast<const storage::Settings&>(one) == other && one.pins == other.pins &&
           one.data == other.data;
}

}  // namespace

OpenModel freshModel(const std::string& id, const QString& text) {
    const auto setup = std::make_shared<const Setup>(freshSetup(id, readSource(text)));
    return {.snapshot = setup, .saved = setup};
}

QString OpenModel::name() const {
    if (!file.path.isEmpty()) {
        return QFileInfo(file.path).fileName();
    }
    const std::string& title = snapshot->model().title;
    return QString::fromStdString(findBuiltInModel(id()) && !title.empty() ? title : id());
}

bool OpenModel::hasUnsavedText() const {
    return !saved || text() != saved->source->text;
}

bool OpenModel::hasUnsavedWork() const {
    if (hasUnsavedText() || file.lost) {
        return true;
    }
    const bool whole = file.kind == ModelFile::Kind::Document;
    return whole ? !sameBesidesText(*snapshot, *saved) : goesBeyondText();
}

bool OpenModel::goesBeyondText() const {
    // Choosing a preset, or what the charts show, is only looking.
    Setup looked = *snapshot;
    resetValues(looked);
    const std::vector<Preset>& presets = looked.model().presets;
    if (const auto preset = std::ranges::find(presets, snapshot->preset, &Preset::name);
        preset != presets.end()) {
        applyPreset(looked, *preset);
    }
    return looked != *snapshot || !looked.pins.empty() || looked.data != nullptr;
}

}  // namespace meander::ui
