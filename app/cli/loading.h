#pragma once

#include "flags/choices.h"

namespace meander::cli {

/// MODEL with the shared flags applied. Writes its diagnostics to standard error. Throws
/// InputError.
[[nodiscard]] Setup loadModel(const flags::Flags& given);
/// The same, with the inputs that --data supplies.
[[nodiscard]] Setup loadSetup(const flags::Flags& given);

/// Says so if a step or a tolerance was given that the method does not use.
void tellOfIdleFlags(const flags::Flags& given, Method method);

}  // namespace meander::cli
