#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "model/expression/derivative.h"

namespace meander {

/// An order of the variables that brings a matrix's entries close to its diagonal.
struct BandLayout {
    std::vector<std::size_t> places;  ///< Of each variable, in that order.
    std::size_t below = 0;            ///< Diagonals under the main one.
    std::size_t above = 0;

    /// Past this many diagonals, most of a band is zeros, and sparse factors are the cheaper.
    static constexpr std::size_t widest = 24;

    [[nodiscard]] bool isNarrow() const { return below + above <= widest; }
    /// Roughly, in multiplications.
    [[nodiscard]] std::size_t workToFactorise() const {
        return places.size() * (std::min(below, widest) + 1) * (below + above + 1) / 2;
    }
};

/// The cheaper of the model's own order and a breadth-first one, after Cuthill and McKee (1969).
[[nodiscard]] BandLayout arrangeInBand(std::span<const PartialDerivative> entries,
                                       std::size_t count);

}  // namespace meander
