#include "cli/problem.h"

#include <fmt/core.h>

#include <iostream>

#include "cli/terminal.h"
#include "flags/model_source.h"
#include "meander/catalogue.h"
#include "meander/import.h"
#include "meander/language.h"
#include "meander/phase_plane.h"
#include "storage/document_file.h"

namespace meander::cli {
namespace {

/// Places in converted text would mean nothing in the file, so its notices are not `told`.
Model parseOrRefuse(const std::string& text, const std::string& name, bool told) {
    ParsedModel parsed = parseModel(text);
    if (parsed.model && !told) {
        parsed.diagnostics.clear();
    }
    for (const Diagnostic& diagnostic : parsed.diagnostics) {
        const std::string lines = formatDiagnostic(diagnostic, text, name);
        std::cerr << lines << (lines.ends_with('\n') ? "" : "\n");
    }
    if (!parsed.model) {
        throw InputError("Nothing was computed, because the model has mistakes.");
    }
    return std::move(*parsed.model);
}

std::string importText(const std::string& file) {
    ImportedModel imported = importModelFile(file);
    for (const std::string& notice : imported.notices) {
        std::cerr << notice << '\n';
    }
    return std::move(imported.text);
}

/// As in the window, a span that was not chosen covers the data.
void coverData(storage::Work& work, const Model& model) {
    if (!work.data || work.settings.chosenSpan) {
        return;
    }
    const storage::SavedData& data = *work.data;
    try {
        const Observations placed = observationsOf(model, data.placedIn, *data.table, data.match);
        if (!placed.series.empty() && placed.lastTime > model.span.high) {
            work.settings.chosenSpan = Range{model.span.low, placed.lastTime};
        }
    } catch (const InputError& error) {
        tell(fmt::format("The document's data do not suit its model. {}", error.what()));
    }
}

}  // namespace

Problem loadProblem(const flags::Flags& given) {
    if (given.model.empty()) {
        throw InputError("Give a MODEL: a file, or one of the ids that 'meander-cli list' shows.");
    }
    const bool isFile = flags::namesFile(given.model);
    const bool isDocument = isFile && storage::isDocument(given.model);
    storage::Work work;
    if (isDocument) {
        work = storage::readDocument(given.model);
    } else {
        work.model =
            isFile ? importText(given.model) : std::string(findBuiltInModel(given.model)->text);
    }
    const std::string text = work.draft.value_or(work.model);
    Model model = parseOrRefuse(
        text, given.model, !isFile || isDocument || formatOf(given.model) == ModelFormat::Text);
    if (!isDocument) {
        resetValues(work.settings, model);
    }
    coverData(work, model);
    flags::Choices choices = flags::applyFlags(given, model, work.settings);
    for (const auto& [name, region] : choices.settings.regions) {
        if (const auto index = model.variableIndex(name)) {
            model.variables[*index].region = region;
        }
    }
    Problem problem{System(std::move(model)), std::move(choices), text, std::move(work.data)};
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
