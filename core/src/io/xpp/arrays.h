#pragma once

#include <vector>

#include "io/xpp/lines.h"

namespace meander::xpp {

/// Writes out `x[1..n]` lines and `%[1..n]` blocks. As in XPPAUT, this replaces text: `x[j-1]`
/// becomes x0, x1 and so on. Throws InputError.
[[nodiscard]] std::vector<Line> expandArrays(const std::vector<Line>& lines,
                                             const Messages& messages);

}  // namespace meander::xpp
