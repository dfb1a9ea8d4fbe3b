#include "document/dataset.h"

#include <algorithm>
#include <cmath>

#include "document/ranges.h"
#include "document/setup.h"

namespace meander::inline document {
namespace {

/// A start value that is far from the first count would defeat any fit that left it alone.
void freeDistantStarts(const Setup& setup, Dataset& dataset) {
    const std::vector<Observations::Series>& all = dataset.matched->observations.series;
    for (const Observations::Series& series : all) {
        const auto variable = setup.model().variableIndex(series.name);
        if (variable && !series.values.empty() &&
            std::ranges::count(dataset.free, series.name, &FreeValue::name) == 0 &&
            std::abs(setup.conditions().start[*variable] - series.values.front()) >
                0.1 * std::abs(series.values.front())) {
            dataset.free.push_back({series.name});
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

std::optional<std::size_t> Dataset::seriesNamed(std::string_view modelName) const {
    const std::vector<Observations::Series>& series = matched->observations.series;
    const auto found = std::ranges::find(series, modelName, &Observations::Series::name);
    return found == series.end() ? std::nullopt
                                 : std::optional<std::size_t>(found - series.begin());
}

void adoptData(Setup& setup, Dataset data) {
    const Observations& observations = data.matched->observations;
    const Range span{setup.span().low, observations.lastTime};
    const bool fits = !observations.series.empty() && span.high > setup.timeOfStart();
    freeDistantStarts(setup, data);
    data.applied.reset();
    setup.data = std::make_shared<const Dataset>(std::move(data));
    if (fits && span != setup.span()) {
        setup.chosenSpan = span;
    }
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
