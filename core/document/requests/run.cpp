#include "document/requests/run.h"

#include <algorithm>
#include <cmath>

#include "document/ranges.h"
#include "meander/csv.h"
#include "run/ensemble/ensemble.h"

namespace meander::inline document {
namespace {

std::vector<std::optional<Range>> extentsOf(const Trajectory& trajectory, double start) {
    const std::vector<double>& times = trajectory.times;
    const auto rushes = [](const Outcome& outcome) {
        return outcome.reason == Termination::Runaway ||
               outcome.reason == Termination::StepTooSmall;
    };
    const RunSummary& summary = trajectory.summary;
    const auto beforeRush = [&](const Outcome& outcome) {
        return std::lerp(start, outcome.time, 0.9);
    };
    const std::size_t first =
        rushes(summary.backward)
            ? std::ranges::lower_bound(times, beforeRush(summary.backward)) - times.begin()
            : 0;
    const std::size_t rows =
        rushes(summary.outcome) && summary.outcome.time >= start
            ? std::ranges::upper_bound(times, beforeRush(summary.outcome)) - times.begin()
            : times.size();
    std::vector<std::optional<Range>> extents;
    for (const auto* columns : {&trajectory.variables, &trajectory.quantities}) {
        for (const std::vector<double>& column : *columns) {
            extents.push_back(
                boundsOf(std::span(column).first(rows).subspan(std::min(first, rows))));
        }
    }
    return extents;
}

void addExactSolution(Run& run, const Problem& problem) {
    constexpr int pieces = 2000;
    const Range span = problem.conditions.span;
    for (int i = 0; i <= pieces; ++i) {
        const double time = std::lerp(span.low, span.high, static_cast<double>(i) / pieces);
        run.exactTimes.push_back(problem.model().discrete ? std::round(time) : time);
    }
    run.exactTimes.erase(std::ranges::unique(run.exactTimes).begin(), run.exactTimes.end());
    run.exact = exactSolution(problem.system, problem.conditions, run.exactTimes);
}

/// Keeps what one request holds to about 40 MB.
std::size_t rowAllowance(const std::vector<Problem>& problems) {
    const Model& model = problems.front().model();
    const std::size_t columns = 1 + model.variables.size() + model.quantities.size();
    return std::clamp<std::size_t>(5'000'000 / (columns * problems.size()), 1000, 1'100'000);
}

std::optional<std::size_t> columnNamed(const Model& model, std::string_view name) {
    if (const auto variable = model.variableIndex(name)) {
        return variable;
    }
    const auto quantity = model.quantityIndex(name);
    return quantity ? std::optional(model.variables.size() + *quantity) : std::nullopt;
}

}  // namespace

std::vector<Run> RunRequest::compute(const Supervision& supervision) const {
    SolveOptions forDrawing = options;
    forDrawing.leastRows = problems.size() > 8 ? 300 : 600;
    forDrawing.mostRows = rowAllowance(problems);

    const auto solveOne = [&](const Problem& problem, const Supervision& within) {
        Run run{solve(problem.system, problem.conditions, forDrawing, within)};
        run.extents = extentsOf(run.trajectory, problem.conditions.timeOfStart());
        if (withExact && problem.model().hasExactSolution) {
            addExactSolution(run, problem);
        }
        return run;
    };
    std::vector<Run> runs =
        Ensemble{problems.size(), supervision}.collect(Run{}, [&](const Ensemble::Member& member) {
            return solveOne(problems[member.number], member.supervision);
        });
    // Those that a cancellation left out still have their first row.
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (runs[i].extents.empty()) {
            runs[i] = solveOne(problems[i], {supervision.stop});
        }
    }
    return runs;
}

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

RunSummary SolutionRequest::write(std::ostream& out, const Supervision& supervision) const {
    return writeSolutionCsv(out, problem.system, problem.conditions, options, columns, supervision);
}

}  // namespace meander::inline document
