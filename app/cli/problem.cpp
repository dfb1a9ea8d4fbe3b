#include "cli/problem.h"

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
    Problem problem{System(std::move(model)), std::move(choices)};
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

}  // namespace meander::cli
