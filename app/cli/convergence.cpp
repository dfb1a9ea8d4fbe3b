#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "document/requests/error_study.h"

namespace meander::cli {
namespace {

void printConvergenceJson(const ConvergenceStudy& study) {
    Json methods = Json::object();
    for (const MethodConvergence& method : study.methods) {
        Json runs = Json::array();
        for (const ConvergenceRun& run : method.runs) {
            runs.push_back({{"dt", run.dt},
                            {"error", run.error},
                            {"max_error", run.maxError},
                            {"evaluations", run.evaluations},
                            {"seconds", run.seconds},
                            {"standing", standingName(run.standing)}});
        }
        methods[std::string(methodName(method.method))] = {{"order", orNull(method.order)},
                                                           {"runs", runs}};
    }
    printJson({{"reference", study.againstExactSolution ? "exact" : "numerical"},
               {"end_time", study.endTime},
               {"error_floor", study.errorFloor},
               {"remark", study.remark},
               {"methods", methods}});
}

StudyRequest readStudy(const flags::Flags& given, const Setup& setup) {
    StudyRequest request(setup);
    if (given.method) {
        request.methods.clear();
        for (const std::string& name : flags::splitList(*given.method)) {
            const Method method = flags::readMethod(name);
            if (std::ranges::count(request.methods, method) == 0) {
                request.methods.push_back(method);
            }
        }
    }
    if (given.dt) {
        request.steps.clear();
        for (const std::string& step : flags::splitList(*given.dt)) {
            request.steps.push_back(flags::readNumber("--dt", step));
        }
    }
    return request;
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

ExitStatus measureConvergence(const Arguments& arguments) {
    flags::Flags single = arguments.shared;  // Here --method and --dt are lists.
    single.method.reset();
    single.dt.reset();
    const Setup setup = loadSetup(single);
    const ConvergenceStudy study =
        readStudy(arguments.shared, setup).compute(ProgressLine().supervision());
    if (arguments.json) {
        printConvergenceJson(study);
    } else if (study.outcome.completed()) {
        printStudy(setup.model(), study);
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
