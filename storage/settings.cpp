#include "storage/settings.h"

namespace meander::storage {

void resetValues(Settings& settings, const Model& model) {
    settings.values.clear();
    settings.sliderRanges.clear();
    settings.regions.clear();
    settings.furtherStarts.clear();
    settings.preset.clear();
    settings.chosenSpan.reset();
    settings.method = model.method;
    settings.comparison = model.comparison;
    settings.chosenStep.reset();
    settings.studySteps.clear();
    settings.relativeTolerance.reset();
    settings.absoluteTolerance.reset();
    settings.chosenStopAtZero.reset();
}

void layOver(Settings& settings, const Model& model, const Preset& preset) {
    for (const auto& [name, value] : preset.values) {
        settings.values[name] = value;
        // A value beyond its slider gets room on both sides, not a place at the very end.
        if (const auto index = model.parameterIndex(name);
            index && value > 0 && value < 1e300 &&
            !model.parameters[*index].range.contains(value)) {
            settings.sliderRanges[name] = {value / 10, value * 10};
        }
    }
    for (const auto& [name, region] : preset.regions) {
        settings.regions[name] = region;
    }
    settings.furtherStarts.insert(settings.furtherStarts.end(), preset.furtherStarts.begin(),
                                  preset.furtherStarts.end());
    settings.method = preset.method.value_or(settings.method);
    if (preset.comparison) {
        settings.comparison = preset.comparison;
    }
    if (preset.dt) {
        settings.chosenStep = preset.dt;
    }
    if (!preset.studySteps.empty()) {
        settings.studySteps = preset.studySteps;
    }
    if (preset.until) {
        settings.chosenSpan = Range{settings.chosenSpan.value_or(model.span).low, *preset.until};
    }
}

void applyPreset(Settings& settings, const Model& model, const Preset& preset) {
    resetValues(settings, model);
    settings.preset = preset.name;
    layOver(settings, model, preset);
}

bool isPopulation(const Variable& variable) {
    return variable.nonnegative || !variable.region || variable.region->low >= 0;
}

Conditions conditionsFor(const Settings& settings, const Model& model, const Assignments& values,
                         Range span) {
    Conditions conditions = model.conditions(values);
    conditions.span = span;
    if (settings.chosenStopAtZero) {
        conditions.nonnegative.resize(conditions.start.size());
        for (std::size_t i = 0; i < conditions.start.size(); ++i) {
            conditions.nonnegative[i] = *settings.chosenStopAtZero &&
                                        isPopulation(model.variables[i]) &&
                                        conditions.start[i] >= 0;
        }
    }
    return conditions;
}

}  // namespace meander::storage
