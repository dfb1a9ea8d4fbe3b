#pragma once

#include "flags/choices.h"
#include "meander/system.h"
#include "storage/work.h"

namespace meander::cli {

/// A model with the shared flags applied.
struct Problem {
    System system;
    flags::Choices choices;
    std::string text;
    std::optional<storage::SavedData> data;  ///< A document's.
};

/// Writes the model's diagnostics to standard error. Throws InputError.
[[nodiscard]] Problem loadProblem(const flags::Flags& given);

/// A range for each variable: the model's or the flags', or else one around the trajectory, which
/// is computed only if it is `needed`.
[[nodiscard]] std::vector<Range> chooseRegion(const Problem& problem, bool needed);

/// Says so if a step or a tolerance was given that the method does not use.
void tellOfIdleFlags(const flags::Flags& given, Method method);

}  // namespace meander::cli
