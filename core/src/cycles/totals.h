#pragma once

#include "cycles/flow.h"

namespace meander {

/// The weights of independent sums of the variables that stay constant on the path and near it.
/// They are found from samples of the rates, so that forced models are covered too.
[[nodiscard]] std::vector<State> totalsAlong(Flow& flow, const Path& path);

}  // namespace meander
