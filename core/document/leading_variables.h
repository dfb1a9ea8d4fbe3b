#pragma once

#include <cstddef>
#include <vector>

namespace meander {
struct Model;
}

namespace meander::inline document {

/// The variables to show where the model names none: the first `count`, or all there are. Those
/// whose rate is written as 0, such as a species that is in no reaction, come last.
[[nodiscard]] std::vector<std::size_t> leadingVariables(const Model& model, std::size_t count);

}  // namespace meander::inline document
