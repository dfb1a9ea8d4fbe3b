#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <string>

#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {

/// A model that is ready to run.
struct Example {
    System system;
    Conditions conditions;

    /// From a built-in id, or from text in which ';' stands for a line break.
    explicit Example(const std::string& idOrText, const Assignments& changes = {})
        : system(parse(idOrText)), conditions(system.model().conditions(changes)) {}

    /// With its inputs supplied.
    Example(const std::string& text, const InputTables& inputs, const Assignments& changes)
        : system(withInputs(parse(text), inputs)), conditions(system.model().conditions(changes)) {}

    [[nodiscard]] Trajectory solved(const SolveOptions& options = {}) const {
        return solve(system, conditions, options);
    }

private:
    static Model parse(std::string text) {
        const auto builtIn = findBuiltInModel(text);
        std::ranges::replace(text, ';', '\n');
        const ParsedModel parsed = parseModel(builtIn ? builtIn->text : text);
        if (!parsed.model) {
            throw std::logic_error(formatDiagnostic(parsed.diagnostics.at(0), text, "example"));
        }
        return *parsed.model;
    }
};

inline auto isWithin(double share, double expected) {
    return testing::DoubleNear(expected, share * std::abs(expected));
}

/// Matches a function that throws an InputError with these words.
inline auto isRefused(const std::string& words) {
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
}

}  // namespace meander
