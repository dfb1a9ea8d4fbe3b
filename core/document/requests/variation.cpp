#include "document/requests/variation.h"

#include <algorithm>

#include "document/leading_variables.h"
#include "document/slider_scale.h"

namespace meander::inline document {
namespace {

/// The parameter that most presets change is the one that the model is about. Failing that, it is
/// about a start value that several change.
std::string mostTelling(const Model& model, const std::vector<std::string>& names) {
    const auto presetsOf = [&](const std::string& name) {
        const auto count = std::ranges::count_if(
            model.presets, [&](const Preset& preset) { return preset.values.contains(name); });
        return model.parameterIndex(name) ? std::pair(count, std::ptrdiff_t{0})
                                          : std::pair(std::ptrdiff_t{0}, count / 2);
    };
    return names.empty() ? std::string() : std::ranges::max(names, {}, presetsOf);
}

}  // namespace

std::vector<std::string> variedNames(const Model& model, bool withStarts) {
    std::vector<std::string> names;
    names.reserve(model.parameters.size() + model.variables.size());
    for (const Parameter& parameter : model.parameters) {
        names.push_back(parameter.name);
    }
    for (std::size_t i = 0; withStarts && i < model.variables.size(); ++i) {
        names.push_back(model.variables[i].name);
    }
    return names;
}

VariationChoice filledIn(VariationChoice filled, const Setup& setup, bool withStarts) {
    const Model& model = setup.model();
    const std::vector<std::string> names = variedNames(model, withStarts);
    if (std::ranges::count(names, filled.first) == 0) {
        filled.first =
            model.parameterIndex(setup.look.varied) ? setup.look.varied : mostTelling(model, names);
    }
    if (std::ranges::count(names, filled.second) == 0 || filled.second == filled.first) {
        filled.second.clear();
    }
    if (!model.variableIndex(filled.shown)) {
        const bool named = !model.plotted.empty() && model.variableIndex(model.plotted.front());
        filled.shown = named ? model.plotted.front()
                       : model.variableIndex(setup.look.shown)
                           ? setup.look.shown
                           : model.variables[leadingVariables(model, 1).front()].name;
    }
    return filled;
}

std::vector<Variation> variationsOf(const Setup& setup, const VariationChoice& choice,
                                    std::size_t count) {
    std::vector<Variation> variations;
    for (const std::string& name : {choice.first, choice.second}) {
        if (!name.empty()) {
            const SliderScale scale(
                widenedToHold(chosenRange(setup, name), currentValue(setup, name)));
            variations.push_back(
                {name, scale.range(), count, scale.isLogarithmic() && scale.range().low > 0});
        }
    }
    return variations;
}

double currentValue(const Setup& setup, const std::string& name) {
    const Conditions conditions = setup.conditions();
    const auto parameter = setup.model().parameterIndex(name);
    return parameter ? conditions.parameters[*parameter]
                     : conditions.start[setup.model().variableIndex(name).value()];
}

}  // namespace meander::inline document
