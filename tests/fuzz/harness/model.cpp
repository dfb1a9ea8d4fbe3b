#include <algorithm>
#include <cmath>

#include "fuzz/harness/harness.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander::fuzz {
namespace {

void tryLine(std::string_view line) {
    for (const Highlight& highlight : highlightLine(line)) {
        const TextPlace place = highlight.place;
        promise(place.column >= 1 && place.column - 1 + place.length <= std::ssize(line),
                "a highlight lies within its line");
    }
    try {
        promise(std::isfinite(evaluateConstant(line.substr(line.find('=') + 1))),
                "a constant is finite");
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
    }
}

void takeSteps(const Model& model) {
    const System system(model);
    try {
        const Trajectory run =
            solve(system, model.conditions(), {.method = model.method, .mostSteps = 4});
        for (const std::vector<double>& values : run.variables) {
            promise(std::ranges::all_of(values, [](double value) { return std::isfinite(value); }),
                    "a trajectory is finite");
        }
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
    }
}

}  // namespace

bool tryModel(std::string_view bytes) {
    tryLine(bytes.substr(0, bytes.find('\n')));
    tryLine(bytes.substr(bytes.rfind('\n') + 1));
    const auto [model, diagnostics] = parseModel(bytes);
    const auto errors =
        std::ranges::count(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    promise(model.has_value() == (errors == 0), "there is a model or else an error");
    if (!diagnostics.empty()) {
        for (const Diagnostic& diagnostic : {diagnostics.front(), diagnostics.back()}) {
            promise(formatDiagnostic(diagnostic, bytes, "a.model").starts_with("a.model:") &&
                        diagnostic.place.line >= 1 && diagnostic.place.column >= 1,
                    "a diagnostic has a place");
        }
    }
    if (model) {
        takeSteps(*model);
    }
    return model.has_value();
}

}  // namespace meander::fuzz
