#pragma once

#include "cli/verb.h"
#include "document/dataset.h"
#include "document/setup.h"

namespace meander::cli {

/// Reads DATA, or the model's sample, as the flags direct. Writes how it was read to standard
/// error. Throws InputError.
[[nodiscard]] std::shared_ptr<const MatchedData> loadData(const Arguments& arguments,
                                                          const Setup& setup);

}  // namespace meander::cli
