#include "state/open_model.h"

#include <QFileInfo>

#include <algorithm>
#include <cmath>

#include "meander/catalogue.h"

namespace meander::ui {
namespace {

bool sameBesidesText(const Setup& one, const Setup& other) {
    return static_cast<const Settings&>(one) == other && one.pins == other.pins &&
           one.data == other.data;
}

}  // namespace

OpenModel freshModel(const std::string& id, const QString& text) {
    return modelOf(freshSetup(id, readSource(text.toStdString())));
}

Work workOf(const OpenModel& model) {
    Work work = workOf(*model.snapshot);
    if (model.unread) {
        const std::string typed = model.unread->toStdString();
        work.draft = typed == work.model ? std::nullopt : std::optional(typed);
    }
    const auto isDrawable = [](Range range) {
        return range.low < range.high && std::isfinite(range.width());
    };
    for (const auto& [chart, frame] : model.frames) {
        if (isDrawable(frame.view.x) && isDrawable(frame.view.y)) {
            work.views[chart] = frame.view;
        }
    }
    for (const QString& panel : model.panels) {
        work.panels.push_back(panel.toStdString());
    }
    return work;
}

OpenModel modelOf(Setup setup, const Work& work) {
    OpenModel model{.snapshot = std::make_shared<const Setup>(std::move(setup))};
    model.saved = model.snapshot;
    for (const auto& [chart, view] : work.views) {
        model.frames[chart].view = view;
    }
    for (const std::string& panel : work.panels) {
        model.panels << QString::fromStdString(panel);
    }
    return model;
}

QString OpenModel::name() const {
    if (!file.path.isEmpty()) {
        return QFileInfo(file.path).fileName();
    }
    const std::string& title = snapshot->model().title;
    return QString::fromStdString(findBuiltInModel(id()) && !title.empty() ? title : id());
}

bool OpenModel::hasUnsavedText() const {
    return !saved ||
           (unread ? unread->toStdString() : snapshot->source->text) != saved->source->text;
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
