#pragma once

#include <algorithm>

#include "meander/range.h"
#include "numerics/mapped.h"
#include "numerics/matrix.h"
#include "numerics/vectors.h"

namespace meander {

[[nodiscard]] inline State widthsOf(std::span<const Range> ranges) {
    return mapped(ranges, &Range::width);
}

/// A unit for each variable. Measuring in these lets variables of any sizes count alike.
struct Units {
    State sizes;

    /// Each range's width, unless that is so small beside the values that it is mostly error.
    [[nodiscard]] static Units of(std::span<const Range> ranges) {
        Units units;
        for (const Range range : ranges) {
            const double size = std::max(range.width(), 1e-4 * std::max(-range.low, range.high));
            units.sizes.push_back(size > 0 ? std::max(size, 1e-150) : 1);
        }
        return units;
    }

    [[nodiscard]] State measure(State change) const {
        for (std::size_t i = 0; i < change.size(); ++i) {
            change[i] /= sizes[i];
        }
        return change;
    }

    /// A derivative of states by states.
    [[nodiscard]] Matrix measure(Matrix matrix) const {
        for (std::size_t row = 0; row < sizes.size(); ++row) {
            for (std::size_t column = 0; column < sizes.size(); ++column) {
                matrix(row, column) *= sizes[column] / sizes[row];
            }
        }
        return matrix;
    }

    [[nodiscard]] State between(std::span<const double> from, std::span<const double> to) const {
        return measure(plusMultiple({to.begin(), to.end()}, -1, from));
    }

    [[nodiscard]] double distance(std::span<const double> from, std::span<const double> to) const {
        return distanceBetween(from, to, sizes);
    }

    [[nodiscard]] State moved(State from, std::span<const double> measured) const {
        return movedAlong(std::move(from), measured, 1, sizes);
    }

    /// The widest of the ranges.
    [[nodiscard]] double extent(std::span<const Range> ranges) const {
        double widest = 0;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            widest = std::max(widest, ranges[i].width() / sizes[i]);
        }
        return widest;
    }
};

}  // namespace meander
