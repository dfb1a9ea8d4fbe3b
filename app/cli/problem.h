#pragma once

#include "flags/choices.h"
#include "meander/system.h"

namespace meander::cli {

/// A model with the shared flags applied.
struct Problem {
    System system;
    flags::Choices choices;
};

/// Writes the model's diagnostics to standard error. Throws InputError.
[[nodiscard]] Problem loadProblem(const flags::Flags& given);

}  // namespace meander::cli
