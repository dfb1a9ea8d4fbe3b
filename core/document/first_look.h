#pragma once

#include <string_view>

#include "document/settings.h"
#include "meander/system.h"

namespace meander::inline document {

/// Up to this many variables are all shown at first; of more, only a few.
inline constexpr std::size_t mostCurvesTogether = 6;

/// From a few rough runs, whose work is counted and not timed. `text` is the model's.
[[nodiscard]] FirstLook chooseFirstLook(const System& system, std::string_view text);

}  // namespace meander::inline document
