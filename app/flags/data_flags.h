#pragma once

#include <functional>

#include "document/dataset.h"
#include "document/setup.h"
#include "flags/flags.h"

namespace meander::flags {

/// What the table must hold. With Inputs, all else in it is passed over. With Any, one that does
/// not match is kept for the user to match.
enum class DataUse { Inputs, Observations, Any };

/// Reads the file, or else the document's table or the model's sample, as the flags direct. It
/// tells how that was done. Throws InputError.
[[nodiscard]] std::shared_ptr<const MatchedData> loadData(
    const Flags& flags, const Setup& setup, DataUse use,
    const std::function<void(std::string_view)>& tell, const Supervision& supervision = {});

}  // namespace meander::flags
