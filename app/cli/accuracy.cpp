#include "meander/accuracy.h"

#include <fmt/core.h>

#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

void printAccuracy(const Accuracy& accuracy) {
    printTable({{"verdict", std::string(verdictName(accuracy.verdict))},
                {"reliable until", fmt::format("{:.7g}", accuracy.reliableUntil)},
                {"greatest error", fmt::format("{:.2g} of the range", accuracy.greatestError)}});
    std::cout << '\n' << accuracy.advice << '\n';
    if (accuracy.zeroCrossing) {
        std::cout << accuracy.zeroCrossing->explanation << '\n';
    }
}

ExitStatus judge(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const Conditions& conditions = problem.choices.conditions;
    SolveOptions options = problem.choices.options;
    options.mostRows = std::max<std::size_t>(2000, 2'000'000 / conditions.start.size());
    ProgressLine progress;
    const Trajectory run = solve(problem.system, conditions, options, progress.supervision());
    const Accuracy accuracy =
        checkAccuracy(problem.system, conditions, options, run, true, progress.supervision());
    if (!accuracy.outcome.completed()) {
        return conclude(accuracy.outcome);
    }
    if (request.json) {
        printAccuracyJson(problem.system.model(), run.summary, accuracy);
    } else {
        printAccuracy(accuracy);
    }
    // A run that stops short has a verdict too, so that is told without being a failure.
    if (!run.summary.outcome.completed()) {
        tell(run.summary.outcome.message);
    }
    return ExitStatus::Done;
}

}  // namespace

Verb accuracyVerb() {
    return {"accuracy", "Whether the solution can be trusted, and what to do if not", judge};
}

}  // namespace meander::cli
