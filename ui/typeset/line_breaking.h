#pragma once

#include <optional>
#include <vector>

#include "typeset/box.h"

namespace meander::ui {

/// A stretch of a formula that is never broken.
struct LinePiece {
    Box box;
    double gap = 0;  ///< Before it, unless it starts a line.
    /// Set if a line may start here. It grows with the depth of brackets.
    std::optional<int> penalty;
};

using Pieces = std::vector<LinePiece>;

[[nodiscard]] Box joined(const Pieces& pieces);

/// Lines after the first come indented. A line is wider than `width` only if it cannot be broken.
[[nodiscard]] std::vector<Box> breakLines(const Pieces& pieces, double width);

}  // namespace meander::ui
