#pragma once

#include <span>

#include "meander/model.h"

namespace meander {

/// Throws InputError unless the range has finite ends in rising order.
void requireUsableRange(Range range, std::string_view name);

/// Throws InputError unless there is such a range for each variable.
void requireUsableRegion(const Model& model, std::span<const Range> region);

}  // namespace meander
