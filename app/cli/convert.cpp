#include <iostream>

#include "cli/loading.h"
#include "cli/verb.h"
#include "flags/spelling.h"
#include "meander/export.h"
#include "numerics/mapped.h"

namespace meander::cli {
namespace {

ExitStatus convert(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    std::string text = setup.source->text;
    if (const auto name = arguments.value("--to")) {
        const auto target = std::ranges::find(exportTargets(), *name, &ExportTarget::name);
        if (target == exportTargets().end()) {
            flags::refuseUnknown("format", *name, mapped(exportTargets(), &ExportTarget::name));
        }
        SolveOptions options = setup.solver();
        if (const auto every = arguments.value("--every")) {
            options.every = flags::readNumber("--every", *every);
        }
        text = exportModel(setup.system(), setup.conditions(), options, target->format);
    }
    std::cout << text << (text.ends_with('\n') ? "" : "\n");
    return ExitStatus::Done;
}

}  // namespace

Verb convertVerb() {
    return {.name = "convert",
            .summary = "The model as model text, or for another program",
            .run = convert,
            .ownFlags = {{"--to", "FORMAT",
                          "One of latex, python, r, matlab, sbml and xpp, with the flags applied"},
                         {"--every", "DT", "The spacing of a script's rows"}},
            .offersJson = false};
}

}  // namespace meander::cli
