#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

ConvergenceOptions readOptions(const flags::Flags& given, const storage::Settings& settings) {
    ConvergenceOptions options;
    if (given.method) {
        options.methods.clear();
        for (const std::string& name : flags::splitList(*given.method)) {
            const Method method = flags::readMethod(name);
            if (std::ranges::count(options.methods, method) == 0) {
                options.methods.push_back(method);
            }
        }
    }
    if (!given.dt) {
        options.steps = settings.studySteps;
        return options;
    }
    for (const std::string& step : flags::splitList(*given.dt)) {
        options.steps.push_back(flags::readNumber("--dt", step));
    }
    return options;
}

void printStudy(const Model& model, const ConvergenceStudy& study) {
    const auto errorText = [](double error) {
        return std::isfinite(error) ? fmt::format("{:.3e}", error) : "failed";
    };
    std::cout << fmt::format(
        "Errors at {} = {:.7g}, against {}. Those below {:.1e} cannot be measured.\n",
        model.timeName, study.endTime,
        study.againstExactSolution ? "the exact solution" : "a fine numerical solution",
        study.errorFloor);
    for (const MethodConvergence& method : study.methods) {
        std::cout << fmt::format("\n{}: {}\n", methodTitle(method.method),
                                 method.order ? fmt::format("order {:.2f}", *method.order)
                                              : "too few sound runs to measure an order");
        Table table{{"dt", "error", "max error", "evaluations", "seconds"}};
        for (const ConvergenceRun& run : method.runs) {
            const bool sound = run.standing == ConvergenceRun::Standing::Sound;
            table.push_back({fmt::format("{:.6g}", run.dt), errorText(run.error),
                             errorText(run.maxError), std::to_string(run.evaluations),
                             fmt::format("{:.6f}", run.seconds),
                             std::string(sound ? "" : standingName(run.standing))});
        }
        printTable(table);
    }
}

ExitStatus measureConvergence(const Request& request) {
    flags::Flags single = request.shared;  // Here --method and --dt are lists.
    single.method.reset();
    single.dt.reset();
    const Problem problem = loadProblem(single);
    const ConvergenceStudy study = studyConvergence(
        problem.system, problem.choices.conditions,
        readOptions(request.shared, problem.choices.settings), ProgressLine().supervision());
    if (request.json) {
        printConvergenceJson(study);
    } else if (study.outcome.completed()) {
        printStudy(problem.system.model(), study);
    }
    if (!study.remark.empty()) {
        tell(study.remark);
    }
    const ExitStatus status = conclude(study.outcome);
    return study.wholeSpan.completed() ? status : ExitStatus::StoppedShort;
}

}  // namespace

Verb convergenceVerb() {
    return {"convergence", "How the error falls with the step; --method and --dt take lists",
            measureConvergence};
}

}  // namespace meander::cli
