#include "cli/loading.h"

#include <fmt/format.h>

#include <iostream>

#include "cli/terminal.h"
#include "document/dataset.h"
#include "flags/data_flags.h"
#include "flags/model_source.h"
#include "meander/catalogue.h"

namespace meander::cli {

Setup loadModel(const flags::Flags& given) {
    if (given.model.empty()) {
        throw InputError("Give a MODEL: a file, or one of the ids that 'meander-cli list' shows.");
    }
    OpenedFile opened =
        flags::namesFile(given.model)
            ? openFile(given.model)
            : OpenedFile{.setup = freshSetup(
                             {}, readSource(std::string(findBuiltInModel(given.model)->text)))};
    for (const std::string& notice : opened.notices) {
        std::cerr << notice << '\n';
    }
    Setup& setup = opened.setup;
    flags::tellDiagnostics(*setup.source, opened.kind, given.model);
    if (!setup.source->valid) {
        throw InputError("Nothing was computed, because the model has mistakes.");
    }
    if (setup.data && !setup.data->matched->match.columns.empty() &&
        !setup.data->matched->trouble.empty()) {
        tell("The document's data do not suit its model. " + setup.data->matched->trouble);
    }
    flags::applyFlags(given, setup);
    return std::move(setup);
}

Setup loadSetup(const flags::Flags& given) {
    Setup setup = loadModel(given);
    const flags::DataFlags& data = given.data;
    if (!data.file && (!data.columns.empty() || data.sheet || data.time || data.group ||
                       data.origin || data.decimal || data.dates)) {
        throw InputError("The flags about a table need --data FILE.");
    }
    if (data.file && setup.model().inputs.empty()) {
        tell("--data has no effect, since the model has no input line.");
    } else if (data.file) {
        setup.data = std::make_shared<const Dataset>(
            *data.file, flags::loadData(given, setup, flags::DataUse::Inputs, tell,
                                        ProgressLine().supervision()));
        supplyInputs(setup);
    } else if (std::ranges::any_of(setup.model().inputs, &Input::isLacking)) {
        tell("The model has inputs, which --data FILE supplies.");
    }
    if (setup.data && !setup.data->matched->observations.groups.empty() &&
        !setup.model().inputs.empty()) {
        tell(fmt::format("The inputs are those of the first group, {}.",
                         setup.data->matched->observations.groups[0].name));
    }
    return setup;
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
