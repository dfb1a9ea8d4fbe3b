#include "document/dataset.h"

#include <algorithm>
#include <cmath>

#include "document/ranges.h"
#include "document/setup.h"
#include "model/language/characters.h"

namespace meander::inline document {
namespace {

/// A start value that is far from the first count would defeat any fit that left it alone.
void freeDistantStarts(const Setup& setup, Dataset& dataset) {
    const std::vector<Observations::Series>& all = dataset.matched->observations.series;
    for (const Observations::Series& series : all) {
        const ObservationModel* how = setup.model().observationModelOf(series.name);
        const std::string name = how == nullptr ? series.name : how->direct ? how->subject : "";
        const auto variable = setup.model().variableIndex(name);
        const std::vector<Observations::Group>& groups = dataset.matched->observations.groups;
        if (variable && !series.values.empty() &&
            (groups.empty() || !groups[0].values.contains(name)) &&
            (how == nullptr || series.times.front() == setup.timeOfStart()) &&
            std::ranges::count(dataset.free, name, &FreeValue::name) == 0 &&
            std::abs(setup.conditions().start[*variable] - series.values.front()) >
                0.1 * std::abs(series.values.front())) {
            dataset.free.push_back({name});
        }
    }
}

}  // namespace

std::shared_ptr<const MatchedData> matchData(const Model& model, Range span,
                                             std::shared_ptr<const DataTable> table,
                                             const DataMatch& match) {
    auto matched = std::make_shared<MatchedData>(std::move(table), match, span);
    if (match.columns.empty()) {
        matched->trouble = "No column is named after a variable. Choose them above.";
        return matched;
    }
    try {
        matched->observations = observationsOf(model, span, *matched->table, match);
    } catch (const InputError& error) {
        matched->trouble = error.what();
    }
    for (const Observations::Series& series : matched->observations.series) {
        matched->extents.push_back(boundsOf(series.values).value_or(Range{}));
    }
    return matched;
}

std::string curveNameOf(const Model& model, const std::string& series) {
    const ObservationModel* how = model.observationModelOf(series);
    if (how == nullptr || how->direct) {
        return how == nullptr ? series : how->subject;
    }
    return model.variableIndex(series) || model.quantityIndex(series) ? series + ", observed"
                                                                      : series;
}

void adoptData(Setup& setup, Dataset data) {
    const Observations& observations = data.matched->observations;
    const Range span{setup.span().low, observations.lastTime};
    const bool fits = !observations.series.empty() && span.high > setup.timeOfStart();
    freeDistantStarts(setup, data);
    data.applied.reset();
    for (FreeValue& value : data.free) {
        value.separate = value.separate && !observations.groups.empty();
    }
    std::erase_if(data.free, [&](const FreeValue& value) {
        return !observations.groups.empty() && observations.groups[0].values.contains(value.name);
    });
    setup.data = std::make_shared<const Dataset>(std::move(data));
    supplyInputs(setup);
    if (fits && span != setup.span()) {
        setup.chosenSpan = span;
    }
}

Dataset freshDataset(const Setup& setup, std::string name,
                     std::shared_ptr<const MatchedData> matched) {
    // Profiles take tens of fits, so a large table gets them only on request.
    constexpr std::size_t mostRowsProfiled = 2000;
    const bool small = matched->table->rows <= mostRowsProfiled;
    return {.name = std::move(name),
            .matched = std::move(matched),
            .free = usuallyFree(setup.model()),
            .profile = small};
}

void separateStarts(const Model& model, Dataset& data) {
    const Observations& observations = data.matched->observations;
    // Where the groups' conditions differ, that may be all that parts them.
    if (std::ranges::all_of(observations.groups, [&](const Observations::Group& group) {
            return group.values == observations.groups[0].values &&
                   group.inputs == observations.groups[0].inputs;
        })) {
        std::map<std::string, std::optional<Range>> firsts;
        for (const Observations::Series& series : observations.series) {
            auto& range = firsts[curveNameOf(model, series.name)];
            range = series.values.empty()
                        ? range
                        : united(range, Range{series.values[0], series.values[0]});
        }
        for (const auto& [name, range] : firsts) {
            if (model.variableIndex(name) && range &&
                range->width() > 0.1 * std::max(-range->low, range->high)) {
                const auto known = std::ranges::find(data.free, name, &FreeValue::name);
                (known != data.free.end() ? *known : data.free.emplace_back(name)).separate = true;
            }
        }
    }
}

std::optional<std::size_t> columnOfCases(const DataTable& table) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const std::string heading = language::lowerCase(table.columns[i].name);
        const auto says = [&](std::string_view word) {
            return heading.find(word) != std::string::npos;
        };
        if (table.columns[i].kind == DataColumn::Kind::Numbers && !says("cum") && !says("total") &&
            (says("cases") || says("incidence") || says("infections") || says("onsets"))) {
            return i;
        }
    }
    return {};
}

void supplyInputs(Setup& setup) {
    const Model& model = setup.model();
    InputTables tables = setup.data && !model.inputs.empty()
                             ? setup.data->matched->observations.inputs
                             : InputTables();
    std::erase_if(tables, [&](const auto& entry) { return !model.inputIndex(entry.first); });
    if (tables != inputsOf(model)) {
        auto source = std::make_shared<Source>(*setup.source);
        source->system = System(withInputs(model, tables));
        setup.source = std::move(source);
    }
}

void followText(Setup& setup, const Model& before) {
    const Model& after = setup.model();
    const auto readsData = [](const Model& model) {
        return !model.inputs.empty() || !model.observed.empty();
    };
    if (!setup.data) {
        return;
    }
    const MatchedData& matched = *setup.data->matched;
    DataMatch match = matched.match;
    if (before.timeUnit == after.timeUnit && before.discrete == after.discrete &&
        !readsData(before) && !readsData(after) && !match.groupColumn) {
        return;
    }
    match.plainTimes = match.plainTimes && before.timeUnit == after.timeUnit;
    const auto isDataLine = [](const Model& model, const std::string& name) {
        return model.inputIndex(name) || model.observationModelOf(name) != nullptr;
    };
    std::erase_if(match.columns, [&](const auto& entry) {
        const std::string& name = entry.first;
        return !isDataLine(after, name) &&
               (before.inputIndex(name) ||
                (isDataLine(before, name) && !after.variableIndex(name) &&
                 !after.quantityIndex(name)));
    });
    // A new line takes the column of its name from whatever had it.
    const DataMatch automatic = matchColumns(after, *matched.table);
    for (const auto& [name, column] : automatic.columns) {
        if (isDataLine(after, name) && !isDataLine(before, name) && !match.columns.contains(name) &&
            column != match.timeColumn) {
            std::erase_if(match.columns,
                          [&, taken = column](const auto& entry) { return entry.second == taken; });
            match.columns[name] = column;
            if (const auto further = automatic.replicates.find(name);
                further != automatic.replicates.end()) {
                match.replicates[name] = further->second;
            }
        }
    }
    std::erase_if(match.replicates,
                  [&](const auto& entry) { return !match.columns.contains(entry.first); });
    auto data = std::make_shared<Dataset>(*setup.data);
    data->matched = matchData(after, matched.placedIn, matched.table, match);
    setup.data = std::move(data);
    supplyInputs(setup);
}

std::vector<Assignments> separateValues(const Setup& setup) {
    const Dataset& data = *setup.data;
    const std::vector<Observations::Group>& groups = data.matched->observations.groups;
    std::vector<Assignments> all(groups.size());
    const auto fitted = [&](std::size_t group, const std::string& name) -> std::optional<double> {
        const auto values = data.groupValues.find(groups[group].name);
        return values != data.groupValues.end() && values->second.contains(name)
                   ? std::optional(values->second.at(name))
                   : std::nullopt;
    };
    for (const FreeValue& free : data.free) {
        const auto slider = setup.values.find(free.name);
        const std::optional<double> first =
            free.separate && !groups.empty() ? fitted(0, free.name) : std::nullopt;
        for (std::size_t k = 0; first && slider != setup.values.end() && k < groups.size(); ++k) {
            const double own = fitted(k, free.name).value_or(*first);
            all[k][free.name] =
                *first != 0 ? own * (slider->second / *first) : own + slider->second;
        }
    }
    return all;
}

double forecastEnd(const Setup& setup) {
    const double end = std::lerp(setup.span().low, setup.data->matched->observations.lastTime, 1.5);
    return setup.model().discrete ? std::ceil(end) : end;
}

void adoptFit(Setup& setup, const Fit& fit) {
    auto data = std::make_shared<Dataset>(*setup.data);
    const std::vector<Observations::Group>& groups = data->matched->observations.groups;
    data->groupValues.clear();
    for (std::size_t k = 0; k < groups.size(); ++k) {
        data->groupValues[groups[k].name] = fit.groupValues.at(k);
    }
    for (const auto& [name, value] : fit.groupValues.at(0)) {
        setup.values[name] = value;
    }
    data->applied = std::make_shared<const AppliedFit>(fit, setup.system(), setup.conditions());
    setup.data = std::move(data);
}

std::vector<FreeValue> usuallyFree(const Model& model) {
    constexpr std::size_t most = 8;
    std::vector<FreeValue> free;
    for (std::size_t i = 0; i < model.parameters.size() && model.parameters.size() <= most; ++i) {
        free.push_back({model.parameters[i].name});
    }
    return free;
}

std::pair<std::string, std::string> sampleTableOf(std::string_view id) {
    // A sample says what it is in a comment on its first line.
    const std::string_view sample = sampleDataOf(id);
    const std::size_t end = sample.find('\n');
    return sample.empty() ? std::pair<std::string, std::string>()
                          : std::pair(std::string(sample.substr(2, end - 2)),
                                      std::string(sample.substr(end + 1)));
}

const Fit* standingFit(const Setup& setup) {
    const AppliedFit* applied = setup.data ? setup.data->applied.get() : nullptr;
    if (applied == nullptr || &applied->system.model() != &setup.model()) {
        return nullptr;
    }
    Conditions now = setup.conditions();
    now.span.high = applied->conditions.span.high;
    return now == applied->conditions ? &applied->fit : nullptr;
}

}  // namespace meander::inline document
