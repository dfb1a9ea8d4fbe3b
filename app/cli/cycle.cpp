#include "meander/cycle.h"

#include <fmt/core.h>

#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

void printCycle(const Model& model, const Cycle& cycle) {
    std::cout << cycle.explanation << '\n';
    if (!cycle.found) {
        return;
    }
    std::string multipliers;
    for (const std::complex<double> value : cycle.multipliers) {
        multipliers += fmt::format("{}{:.6g}", multipliers.empty() ? "" : ", ", value.real());
        multipliers += value.imag() == 0 ? "" : fmt::format("{:+.6g}i", value.imag());
    }
    std::cout << '\n';
    printTable({{"period", fmt::format("{:.10g}", cycle.period)},
                {"stability", std::string(stabilityName(cycle.stability))},
                {"multipliers", multipliers}});
    Table ranges{{"variable", "least", "greatest"}};
    for (std::size_t i = 0; i < cycle.ranges.size(); ++i) {
        ranges.push_back({model.variables[i].name, fmt::format("{:.8g}", cycle.ranges[i].low),
                          fmt::format("{:.8g}", cycle.ranges[i].high)});
    }
    std::cout << '\n';
    printTable(ranges);
}

ExitStatus seekCycle(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const Cycle cycle =
        findCycle(problem.system, problem.choices.conditions, ProgressLine().supervision());
    if (request.json) {
        printCycleJson(problem.system.model(), cycle);
    } else {
        printCycle(problem.system.model(), cycle);
    }
    return conclude(cycle.outcome);
}

}  // namespace

Verb cycleVerb() {
    return {"cycle", "The closed orbit that the trajectory tends to", seekCycle};
}

}  // namespace meander::cli
