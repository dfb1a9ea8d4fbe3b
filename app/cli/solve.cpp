#include <algorithm>
#include <iostream>

#include "cli/loading.h"
#include "cli/terminal.h"
#include "document/requests/run.h"
#include "flags/spelling.h"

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

ExitStatus solveToCsv(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    SolutionRequest request(setup);
    if (const auto every = arguments.value("--every")) {
        request.options.every = flags::readNumber("--every", *every);
    }
    if (const auto list = arguments.value("--columns")) {
        request.columns = readColumns(setup.model(), *list);
    }
    tellOfIdleFlags(arguments.shared, setup.method);
    const RunSummary summary = request.write(std::cout, ProgressLine(true).supervision());
    if (!summary.remark.empty()) {
        tell(summary.remark);
    }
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
