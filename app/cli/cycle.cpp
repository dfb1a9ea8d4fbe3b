#include "document/requests/cycle.h"

#include <fmt/format.h>

#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

void printCycleJson(const Model& model, const Cycle& cycle) {
    printJson({{"found", cycle.found},
               {"period", cycle.found ? Json(cycle.period) : Json()},
               {"stability", cycle.found ? Json(stabilityName(cycle.stability)) : Json()},
               {"multipliers", arrayOf(cycle.multipliers, partsOf)},
               {"ranges", valuesByName(model.variables, cycle.ranges, endsOf)},
               {"chaotic", cycle.chaotic},
               {"explanation", cycle.explanation}});
}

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

ExitStatus seekCycle(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    const Cycle cycle = CycleRequest{setup.problem()}.compute(ProgressLine().supervision());
    if (arguments.json) {
        printCycleJson(setup.model(), cycle);
    } else {
        printCycle(setup.model(), cycle);
    }
    return conclude(cycle.outcome);
}

}  // namespace

Verb cycleVerb() {
    return {"cycle", "The closed orbit that the trajectory tends to", seekCycle};
}

}  // namespace meander::cli
