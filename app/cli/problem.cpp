#include "cli/problem.h"

#include <fmt/core.h>

#include <iostream>

#include "cli/terminal.h"
#include "flags/model_source.h"
#include "meander/language.h"
#include "meander/phase_plane.h"

namespace meander::cli {

Problem loadProblem(const flags::Flags& given) {
    if (given.model.empty()) {
        throw InputError("Give a MODEL: a file, or one of the ids that 'meander-cli list' shows.");
    }
    const flags::ModelSource source = flags::loadModelSource(given.model);
    for (const std::string& notice : source.notices) {
        std::cerr << notice << '\n';
    }
    ParsedModel parsed = parseModel(source.text);
    for (const Diagnostic& diagnostic : parsed.diagnostics) {
        const std::string text = formatDiagnostic(diagnostic, source.text, source.name);
        std::cerr << text << (text.ends_with('\n') ? "" : "\n");
    }
    if (!parsed.model) {
        throw InputError("Nothing was computed, because the model has mistakes.");
    }
    Model& model = *parsed.model;
    flags::Choices choices = flags::applyFlags(given, model);
    for (const auto& [name, region] : choices.preset.regions) {
        if (const auto index = model.variableIndex(name)) {
            model.variables[*index].region = region;
        }
    }
    Problem problem{System(std::move(model)), std::move(choices), source.text};
    checkSolveOptions(problem.system, problem.choices.conditions, problem.choices.options);
    return problem;
}

std::vector<Range> chooseRegion(const Problem& problem, bool needed) {
    Trajectory trajectory;
    if (needed) {
        SolveOptions options = problem.choices.options;
        options.mostRows = 10'000;
        trajectory = solve(problem.system, problem.choices.conditions, options,
                           ProgressLine().supervision());
    }
    return regionAround(problem.system.model(), trajectory);
}

void tellOfIdleFlags(const flags::Flags& given, Method method) {
    if (given.dt && !hasFixedStep(method)) {
        tell(
            fmt::format("--dt has no effect, since the method {} chooses its own steps. Use "
                        "--method euler, heun or rk4, or in solve use --every to space the rows.",
                        methodName(method)));
    }
    if ((given.rtol || given.atol) && hasFixedStep(method)) {
        tell(fmt::format("--rtol and --atol have no effect, since the method {} has a fixed step.",
                         methodName(method)));
    }
}

}  // namespace meander::cli
