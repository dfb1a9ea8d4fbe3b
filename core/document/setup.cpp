#include "document/setup.h"

#include <algorithm>
#include <utility>

#include "document/dataset.h"
#include "document/first_look.h"
#include "document/leading_variables.h"
#include "model/features/features.h"

namespace meander::inline document {
namespace {

/// What the text itself says about a parameter or a variable.
struct Written {
    double value = 0;
    std::optional<Range> range;
};

std::optional<Written> writtenIn(const Model& model, const Conditions& defaults,
                                 std::string_view name) {
    if (const auto index = model.parameterIndex(name)) {
        return Written{defaults.parameters[*index], model.parameters[*index].range};
    }
    if (const auto index = model.variableIndex(name)) {
        return Written{defaults.start[*index], model.variables[*index].region};
    }
    return std::nullopt;
}

void dropOverruledValues(Setup& setup, const Model& before, const Model& after) {
    const Conditions oldDefaults = before.conditions();
    const Conditions newDefaults = after.conditions();
    const auto changed = [&](auto member) {
        return [&, member](const auto& entry) {
            const auto old = writtenIn(before, oldDefaults, entry.first);
            const auto now = writtenIn(after, newDefaults, entry.first);
            return !old || !now || (*old).*member != (*now).*member;
        };
    };
    std::erase_if(setup.values, changed(&Written::value));
    std::erase_if(setup.sliderRanges, changed(&Written::range));
    std::erase_if(setup.regions, changed(&Written::range));
    for (Assignments& start : setup.furtherStarts) {
        std::erase_if(start, [&](const auto& entry) { return !after.variableIndex(entry.first); });
    }
    std::erase_if(setup.furtherStarts, [](const Assignments& start) { return start.empty(); });
}

Conditions conditionsFor(const Setup& setup, const Assignments& values) {
    Conditions conditions = setup.model().conditions(values);
    conditions.span = setup.span();
    if (const double time = setup.timeOfStart(); time != conditions.span.low) {
        conditions.startTime = time;
    } else {
        conditions.startTime.reset();
    }
    if (setup.chosenStopAtZero) {
        conditions.nonnegative.resize(conditions.start.size());
        for (std::size_t i = 0; i < conditions.start.size(); ++i) {
            conditions.nonnegative[i] = *setup.chosenStopAtZero &&
                                        isPopulation(setup.model().variables[i]) &&
                                        conditions.start[i] >= 0;
        }
    }
    return conditions;
}

}  // namespace

Range Setup::span() const {
    Range covering = model().span;
    covering.high = look.until.value_or(covering.high);
    if (data && !data->matched->observations.series.empty()) {
        covering.high = std::max(covering.high, data->matched->observations.lastTime);
    }
    for (const Input& input : model().inputs) {
        if (input.table && !model().spanIsGiven) {
            covering.high = std::max(covering.high, input.table->times.back());
        }
    }
    return chosenSpan.value_or(covering);
}

double Setup::timeOfStart() const {
    const Range whole = span();
    return chosenStartTime.value_or(model().startTimeIn(whole).value_or(whole.low));
}

double Setup::step() const {
    return chosenStep.value_or(model().dt.value_or(defaultStep(span())));
}

bool Setup::usesStep() const {
    return hasFixedStep(method) || (comparison && hasFixedStep(*comparison));
}

Conditions Setup::conditions() const {
    return conditionsFor(*this, values);
}

SolveOptions Setup::solver(Method used) const {
    if (model().discrete) {
        return {};
    }
    if (hasFixedStep(used)) {
        return {.method = used, .dt = step()};
    }
    return {.method = used,
            .relativeTolerance = relativeTolerance,
            .absoluteTolerance = absoluteTolerance};
}

std::vector<std::string> Setup::heldStarts() const {
    std::vector<std::string> names;
    for (const auto& [name, value] : values) {
        if (const auto variable = model().variableIndex(name)) {
            names.push_back(model().variables[*variable].name);
        }
    }
    return names;
}

Conditions Setup::furtherConditions(std::size_t index) const {
    Assignments changes = furtherStarts.at(index);
    changes.insert(values.begin(), values.end());
    return conditionsFor(*this, changes);
}

std::optional<Range> Setup::region(std::size_t variable) const {
    const Variable& written = model().variables.at(variable);
    const auto chosen = regions.find(written.name);
    return chosen == regions.end() ? written.region : chosen->second;
}

std::array<std::size_t, 2> Setup::axes() const {
    for (const auto* names : {&chosenAxes, &look.axes}) {
        const auto across = *names ? model().variableIndex((**names)[0]) : std::nullopt;
        const auto up = *names ? model().variableIndex((**names)[1]) : std::nullopt;
        if (across && up) {
            return {*across, *up};
        }
    }
    if (model().axes || model().variables.size() <= 2) {
        return model().axes.value_or(std::array<std::size_t, 2>{0, 1});
    }
    const std::vector<std::size_t> leading = leadingVariables(model(), 2);
    return {leading[0], leading[1]};
}

bool Setup::stopsAtZero() const {
    return chosenStopAtZero.value_or(
        std::ranges::any_of(model().variables, &Variable::nonnegative));
}

bool Setup::logarithmicTime() const {
    return span().high > 0 && chosenLogarithmicTime.value_or(model().logarithmicTime);
}

bool Setup::isShown(std::string_view key, bool byDefault) const {
    const auto entry = shown.find(key);
    return entry == shown.end() ? byDefault : entry->second;
}

Model withRegions(Model model, const Ranges& regions) {
    for (const auto& [name, region] : regions) {
        if (const auto variable = model.variableIndex(name)) {
            model.variables[*variable].region = region;
        }
    }
    return model;
}

Setup freshSetup(std::string id, std::shared_ptr<const Source> source) {
    Setup setup{{}, std::move(id), std::move(source)};
    setup.look = setup.source->look.value_or(FirstLook());
    resetValues(setup);
    return setup;
}

std::shared_ptr<const Source> readSource(const std::string& text, Reading reading) {
    const std::string placeholder = "x' = 0\nx(0) = 0";
    ParsedModel parsed = parseModel(text);
    const bool valid = parsed.model.has_value();
    const auto source = std::make_shared<Source>(
        text, std::move(parsed.diagnostics),
        System(valid ? std::move(*parsed.model) : *parseModel(placeholder).model),
        valid ? text : placeholder, valid);
    if (valid && reading == Reading::ForWindow) {
        source->look = chooseFirstLook(source->system, text);
    }
    return source;
}

void adoptSource(Setup& setup, std::shared_ptr<const Source> source) {
    if (!source->valid) {
        setup.source = std::make_shared<const Source>(
            source->text, source->diagnostics, setup.system(), setup.source->goodText, false);
        return;
    }
    const std::shared_ptr<const Source> previous = std::exchange(setup.source, std::move(source));
    const Model& before = previous->system.model();
    followText(setup, before);
    const Model& after = setup.model();
    dropOverruledValues(setup, before, after);
    const FirstLook look = setup.source->look.value_or(FirstLook());
    // A lesson's trajectories go with its text, unless the user has changed them.
    if (setup.furtherStarts == std::exchange(setup.look, look).furtherStarts) {
        setup.furtherStarts = look.furtherStarts;
    }
    if (before.span != after.span) {
        setup.chosenSpan.reset();
    }
    if (before.span != after.span || before.startTime != after.startTime || after.discrete) {
        setup.chosenStartTime.reset();
    }
    if (before.discrete != after.discrete) {
        setup.method = after.method;
        setup.comparison = after.comparison;
        setup.chosenStep.reset();
        setup.chosenSpan.reset();
    }
    if (before.dt != after.dt) {
        setup.chosenStep.reset();
    }
    if (before.method != after.method) {
        setup.method = after.method;
    }
    if (before.comparison != after.comparison) {
        setup.comparison = after.comparison;
    }
    if (!std::ranges::equal(before.variables, after.variables, {}, &Variable::nonnegative,
                            &Variable::nonnegative)) {
        setup.chosenStopAtZero.reset();
    }
    if (before.logarithmicTime != after.logarithmicTime) {
        setup.chosenLogarithmicTime.reset();
    }
    if (before.axes != after.axes) {
        setup.chosenAxes.reset();
    }
    if (before.plotted != after.plotted) {
        setup.shown.clear();
    }
}

void rewriteText(Setup& setup, const std::string& text) {
    auto source = std::make_shared<Source>(*readSource(text));
    source->look = setup.look;
    adoptSource(setup, std::move(source));
}

void resetValues(Setup& setup) {
    setup.values.clear();
    setup.sliderRanges.clear();
    setup.regions.clear();
    setup.furtherStarts = setup.look.furtherStarts;
    setup.preset.clear();
    setup.chosenSpan.reset();
    if (setup.chosenStartTime != setup.model().span.low) {
        setup.chosenStartTime.reset();
    }
    setup.method = setup.model().method;
    setup.comparison = setup.model().comparison;
    setup.chosenStep.reset();
    setup.studySteps.clear();
    setup.relativeTolerance.reset();
    setup.absoluteTolerance.reset();
    setup.chosenStopAtZero.reset();
}

void layOver(Setup& setup, const Preset& preset) {
    for (const auto& [name, value] : preset.values) {
        setup.values[name] = value;
        // A value beyond its slider gets room on both sides, not a place at the very end.
        if (const auto index = setup.model().parameterIndex(name);
            index && value > 0 && value < 1e300 &&
            !setup.model().parameters[*index].range.contains(value)) {
            setup.sliderRanges[name] = {value / 10, value * 10};
        }
    }
    for (const auto& [name, region] : preset.regions) {
        setup.regions[name] = region;
    }
    setup.furtherStarts.insert(setup.furtherStarts.end(), preset.furtherStarts.begin(),
                               preset.furtherStarts.end());
    setup.method = preset.method.value_or(setup.method);
    if (preset.comparison) {
        setup.comparison = preset.comparison;
    }
    if (preset.dt) {
        setup.chosenStep = preset.dt;
    }
    if (!preset.studySteps.empty()) {
        setup.studySteps = preset.studySteps;
    }
    if (preset.until) {
        Range span = setup.chosenSpan.value_or(setup.model().span);
        (setup.model().backwards ? span.low : span.high) = *preset.until;
        setup.chosenSpan = span;
    }
}

void applyPreset(Setup& setup, const Preset& preset) {
    resetValues(setup);
    setup.preset = preset.name;
    setup.furtherStarts.clear();
    layOver(setup, preset);
}

void adoptSolver(Setup& setup, const SolveOptions& options) {
    setup.method = options.method;
    setup.relativeTolerance = options.relativeTolerance;
    setup.absoluteTolerance = options.absoluteTolerance;
    if (options.dt) {
        setup.chosenStep = options.dt;
    }
    if (setup.comparison == options.method) {
        setup.comparison.reset();
    }
}

}  // namespace meander::inline document
