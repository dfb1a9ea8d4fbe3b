#include <algorithm>
#include <iostream>

#include "cli/problem.h"
#include "cli/terminal.h"
#include "flags/spelling.h"
#include "meander/csv.h"

namespace meander::cli {
namespace {

std::vector<std::string> readColumns(const Model& model, std::string_view text) {
    std::vector<std::string_view> names{model.timeName};
    const auto add = [&](const Naming& naming) { names.emplace_back(naming.name); };
    std::ranges::for_each(model.variables, add);
    std::ranges::for_each(model.quantities, add);
    std::ranges::for_each(model.parameters, add);
    std::vector<std::string> columns = flags::splitList(text);
    for (const std::string& column : columns) {
        if (std::ranges::find(names, column) == names.end()) {
            flags::refuseUnknown("column", column, names);
        }
    }
    return columns;
}

ExitStatus solveToCsv(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    SolveOptions options = problem.choices.options;
    if (const auto every = request.value("--every")) {
        options.every = flags::readNumber("--every", *every);
    }
    std::vector<std::string> columns;
    if (const auto list = request.value("--columns")) {
        columns = readColumns(problem.system.model(), *list);
    }
    tellOfIdleFlags(request.shared, options.method);
    const RunSummary summary =
        writeSolutionCsv(std::cout, problem.system, problem.choices.conditions, options, columns,
                         ProgressLine(true).supervision());
    return conclude(summary.outcome);
}

}  // namespace

Verb solveVerb() {
    return {.name = "solve",
            .summary = "The solution, as CSV",
            .run = solveToCsv,
            .ownFlags = {{"--every", "DT", "A row at this spacing, not at each step"},
                         {"--columns", "A,B", "The variables, quantities or parameters to write"}},
            .offersJson = false};
}

}  // namespace meander::cli
