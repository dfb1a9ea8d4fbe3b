#include "document/dataset.h"

#include <algorithm>

#include "document/ranges.h"
#include "document/setup.h"

namespace meander::inline document {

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
