#include "meander/model.h"

#include <algorithm>

#include <fmt/format.h>

#include "meander/outcome.h"
#include "model/language/start_values.h"
#include "model/language/suggestion.h"

namespace meander {
namespace {

template <typename Named>
std::optional<std::size_t> indexOf(const std::vector<Named>& list, std::string_view name) {
    const auto found = std::ranges::find(list, name, &Named::name);
    return found == list.end() ? std::nullopt : std::optional<std::size_t>(found - list.begin());
}

[[noreturn]] void refuseChange(const Model& model, const std::string& name) {
    if (model.quantityIndex(name)) {
        throw InputError(fmt::format(
            "'{}' is a formula of other names and cannot be set; set one of those", name));
    }
    std::vector<std::string_view> names;
    names.reserve(model.parameters.size() + model.variables.size());
    for (const Parameter& parameter : model.parameters) {
        names.emplace_back(parameter.name);
    }
    for (const Variable& variable : model.variables) {
        names.emplace_back(variable.name);
    }
    const std::string nearest = language::nearestName(name, names);
    throw InputError(fmt::format("'{}' is neither a parameter nor a variable of this model{}", name,
                                 nearest.empty() ? "" : "; did you mean " + nearest + "?"));
}

}  // namespace

std::optional<std::size_t> Model::variableIndex(std::string_view name) const {
    const auto found = std::ranges::find(variables, name, &Variable::startTerm);
    return name.empty() || found == variables.end() ? indexOf(variables, name)
                                                    : found - variables.begin();
}

std::optional<std::size_t> Model::parameterIndex(std::string_view name) const {
    return indexOf(parameters, name);
}

std::optional<std::size_t> Model::inputIndex(std::string_view name) const {
    return indexOf(inputs, name);
}

const ObservationModel* Model::observationModelOf(std::string_view name) const {
    const std::optional<std::size_t> index = indexOf(observed, name);
    return index ? &observed[*index] : nullptr;
}

std::optional<std::size_t> Model::quantityIndex(std::string_view name) const {
    return indexOf(quantities, name);
}

std::optional<double> Model::startTimeIn(Range other) const {
    const auto passes = [&](Range range) {
        return range.low < startTime && startTime <= range.high;
    };
    return !discrete && (passes(span) || passes(other)) ? std::optional(startTime) : std::nullopt;
}

Conditions Model::conditions(const Assignments& changes) const {
    Assignments unused = changes;
    const auto take = [&](const std::string& name) {
        const auto change = unused.extract(name);
        return change ? std::optional(change.mapped()) : std::nullopt;
    };
    Conditions result{.span = span, .startTime = startTimeIn(span)};
    for (const Parameter& parameter : parameters) {
        result.parameters.push_back(take(parameter.name).value_or(parameter.value));
    }
    std::vector<std::optional<double>> overrides(variables.size());
    std::ranges::transform(variables, overrides.begin(), take, &Variable::name);
    for (std::size_t i = 0; discrete && i < variables.size(); ++i) {
        if (const auto value = take(variables[i].startTerm)) {
            overrides[i] = value;
        }
    }
    if (!unused.empty()) {
        refuseChange(*this, unused.begin()->first);
    }
    language::ValuesAtStart values(*dynamics, result.timeOfStart(), result.parameters,
                                   std::move(overrides));
    for (std::size_t i = 0; i < variables.size(); ++i) {
        result.start.push_back(values.ofVariable(i));
    }
    return result;
}

}  // namespace meander
