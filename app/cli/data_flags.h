#pragma once

#include "cli/problem.h"
#include "cli/verb.h"
#include "meander/data.h"

namespace meander::cli {

/// Reads DATA, or the model's sample, as the flags direct. Writes how it was read to standard
/// error. Throws InputError.
[[nodiscard]] Observations loadObservations(const Request& request, const Problem& problem);

}  // namespace meander::cli
