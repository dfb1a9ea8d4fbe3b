#pragma once

#include <cstddef>

namespace meander {

/// The t such that 95% of Student's distribution lies between -t and t.
[[nodiscard]] double studentFactor(std::size_t degreesOfFreedom);

}  // namespace meander
