#include "worker/trace.h"

#include <algorithm>
#include <cmath>

namespace meander::ui {
namespace {

std::optional<std::size_t> columnNamed(const Model& model, std::string_view name) {
    if (const auto variable = model.variableIndex(name)) {
        return variable;
    }
    const auto quantity = model.quantityIndex(name);
    return quantity ? std::optional(model.variables.size() + *quantity) : std::nullopt;
}

}  // namespace

std::span<const double> Trace::values(std::string_view name) const {
    const auto column = columnNamed(problem.model(), name);
    if (!column) {
        return {};
    }
    const std::size_t variables = problem.model().variables.size();
    return *column < variables ? run->trajectory.variables.at(*column)
                               : run->trajectory.quantities.at(*column - variables);
}

std::optional<Range> Trace::extent(std::string_view name) const {
    const auto column = columnNamed(problem.model(), name);
    return column ? run->extents.at(*column) : std::nullopt;
}

std::optional<double> Trace::valueAt(std::string_view name, double time) const {
    const std::span<const double> at = times();
    const std::span<const double> column = values(name);
    if (column.empty() || !Range{at.front(), at.back()}.contains(time)) {
        return std::nullopt;
    }
    const std::size_t row = std::ranges::lower_bound(at, time) - at.begin();
    if (at[row] == time) {
        return column[row];
    }
    return std::lerp(column[row - 1], column[row], (time - at[row - 1]) / (at[row] - at[row - 1]));
}

std::vector<Trace> tracesOf(const RunFeed& feed) {
    std::vector<Trace> traces;
    const RunFeed::Shared& answer = feed.answer();
    for (std::size_t i = 0; answer && i < answer->result.size(); ++i) {
        traces.push_back(
            {answer->request.problems[i], answer->request.options, {answer, &answer->result[i]}});
    }
    return traces;
}

std::optional<Trace> firstTraceOf(const RunFeed& feed) {
    std::vector<Trace> traces = tracesOf(feed);
    return traces.empty() ? std::nullopt : std::optional(std::move(traces.front()));
}

}  // namespace meander::ui
