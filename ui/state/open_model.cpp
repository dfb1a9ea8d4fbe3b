#include "state/open_model.h"

#include <QFileInfo>

#include <algorithm>
#include <cmath>

#include "document/dataset.h"
#include "document/lessons.h"

namespace meander::ui {
namespace {

bool sameBesidesText(const Setup& one, const Setup& other) {
    return static_cast<const Settings&>(one) == other && one.pins == other.pins &&
           one.data == other.data;
}

}  // namespace

OpenModel freshModel(const std::string& id, const QString& text) {
    return modelOf(freshSetup(id, readSource(text.toStdString(), Reading::ForWindow)));
}

OpenModel builtInModel(const BuiltInModel& builtIn) {
    const Lesson lesson = lessonOf(builtIn.id);
    Setup setup = freshSetup(std::string(builtIn.id),
                             readSource(std::string(builtIn.text), Reading::ForWindow));
    if (lesson.showsData) {
        const auto [name, cells] = sampleTableOf(builtIn.id);
        const auto table = std::make_shared<const DataTable>(readData(cells));
        adoptData(setup, freshDataset(setup, name,
                                      matchData(setup.model(), setup.span(), table,
                                                matchColumns(setup.model(), *table))));
    }
    return modelOf(std::move(setup),
                   {.panels = {"phase", "equilibria", std::string(lesson.panel)}});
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

QString OpenModel::title() const {
    // A document's name is the user's own choice, and its model's title often a built-in one's.
    const std::string& written = snapshot->model().title;
    return written.empty() || (file.kind == FileKind::Document && !file.path.isEmpty())
               ? name()
               : QString::fromStdString(written);
}

bool OpenModel::isMerelyTried() const {
    return findBuiltInModel(id()) && !hasUnsavedText() && snapshot->pins.empty() &&
           snapshot->figures.empty() && snapshot->data == saved->data;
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
    return looked != *snapshot || !looked.pins.empty() || !looked.figures.empty() ||
           looked.data != (saved && findBuiltInModel(id()) ? saved->data : nullptr);
}

}  // namespace meander::ui
