#include "document/requests/verdict.h"

#include <fmt/format.h>

#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

void printAccuracyJson(const Model& model, const RunSummary& run, const Accuracy& accuracy) {
    Json remedies = Json::array();
    for (const auto& [description, options] : accuracy.remedies) {
        remedies.push_back({{"method", methodName(options.method)},
                            {"dt", orNull(options.dt)},
                            {"rtol", orNull(options.relativeTolerance)}});
    }
    Json crossing;
    if (const auto& found = accuracy.zeroCrossing) {
        crossing = {{"variable", model.variables[found->variable].name},
                    {"time", found->time},
                    {"cause", found->byMethod ? "method" : "equations"}};
    }
    printJson({{"verdict", verdictName(accuracy.verdict)},
               {"reliable_until", accuracy.reliableUntil},
               {"reliable_from", orNull(accuracy.reliableFrom)},
               {"advice", accuracy.advice},
               {"greatest_error", accuracy.greatestError},
               {"remedies", remedies},
               {"below_zero", crossing},
               {"method", methodName(run.method)},
               {"stiff_from", orNull(run.stiffFrom)}});
}

void printAccuracy(const Accuracy& accuracy) {
    printTable({{"verdict", std::string(verdictName(accuracy.verdict))},
                {"reliable until", fmt::format("{:.7g}", accuracy.reliableUntil)},
                {"greatest error", fmt::format("{:.2g} of the range", accuracy.greatestError)}});
    if (accuracy.reliableFrom) {
        std::cout << fmt::format("Going back, it is reliable as far as {:.7g}.\n",
                                 *accuracy.reliableFrom);
    }
    std::cout << '\n' << accuracy.advice << '\n';
    if (accuracy.zeroCrossing) {
        std::cout << accuracy.zeroCrossing->explanation << '\n';
    }
}

ExitStatus judge(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    ProgressLine progress;
    const RunRequest solving{{setup.problem()}, setup.solver()};
    const Trace trace{
        setup.problem(), setup.solver(),
        std::make_shared<const Run>(std::move(solving.compute(progress.supervision()).front()))};
    const Trajectory& run = trace.run->trajectory;
    const Accuracy accuracy =
        VerdictRequest{{trace}, setup.regions, true}.compute(progress.supervision()).front();
    if (!accuracy.outcome.completed()) {
        return conclude(accuracy.outcome);
    }
    if (arguments.json) {
        printAccuracyJson(setup.model(), run.summary, accuracy);
    } else {
        printAccuracy(accuracy);
    }
    if (!run.summary.remark.empty()) {
        tell(run.summary.remark);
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
