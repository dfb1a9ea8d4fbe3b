#include "meander/sweep.h"

#include <iostream>

#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

ExitStatus sweepToCsv(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    SweepOptions options{.solver = problem.choices.options};
    for (const std::string& text : request.values("--vary")) {
        options.variations.push_back(flags::readVariation(text));
    }
    if (options.variations.empty()) {
        throw InputError("A sweep needs --vary NAME=LO:HI:COUNT, once or twice.");
    }
    for (const auto& [name, value] : problem.choices.settings.values) {
        if (problem.system.model().variableIndex(name)) {
            options.heldStarts.push_back(name);
        }
    }
    tellOfIdleFlags(request.shared, options.solver.method);
    const Sweep result =
        sweep(problem.system, problem.choices.conditions, options, ProgressLine().supervision());
    writeSweepCsv(std::cout, problem.system.model(), options, result);
    return conclude(result.outcome);
}

}  // namespace

Verb sweepVerb() {
    return {.name = "sweep",
            .summary = "Final, least and greatest values over one or two parameters, as CSV",
            .run = sweepToCsv,
            .ownFlags = {{"--vary", "NAME=LO:HI:COUNT[:log]",
                          "A parameter or a start value to vary; once or twice"}},
            .offersJson = false};
}

}  // namespace meander::cli
