#include <iostream>

#include "cli/loading.h"
#include "cli/verb.h"

namespace meander::cli {
namespace {

ExitStatus convert(const Arguments& arguments) {
    const std::string text = loadSetup(arguments.shared).source->text;
    std::cout << text << (text.ends_with('\n') ? "" : "\n");
    return ExitStatus::Done;
}

}  // namespace

Verb convertVerb() {
    return {.name = "convert",
            .summary = "The model as model text, from XPPAUT, SBML or a document",
            .run = convert,
            .offersJson = false};
}

}  // namespace meander::cli
