#pragma once

#include <optional>

#include "analyses/cycles/flow.h"

namespace meander {

/// The least period with which the rates depend on time, or 0 if at these values of the parameters
/// they do not depend on it. Nothing if their formulas show no period.
[[nodiscard]] std::optional<double> forcingPeriod(Flow& flow);

}  // namespace meander
