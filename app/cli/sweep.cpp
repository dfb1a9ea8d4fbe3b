#include "document/requests/sweep.h"

#include <iostream>

#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

ExitStatus sweepToCsv(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    std::vector<Variation> varied;
    for (const std::string& text : arguments.values("--vary")) {
        varied.push_back(flags::readVariation(setup, text));
    }
    if (varied.empty() && setup.sweep.first.empty()) {
        throw InputError("A sweep needs --vary NAME=LO:HI:COUNT, once or twice.");
    }
    tellOfIdleFlags(arguments.shared, setup.method);
    const SweepRequest request = varied.empty() ? SweepRequest(setup) : SweepRequest(setup, varied);
    return conclude(request.writeCsv(std::cout, ProgressLine().supervision()));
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
