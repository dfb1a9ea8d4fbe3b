#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "analysis/matrix.h"
#include "analysis/vectors.h"
#include "meander/range.h"

namespace meander {

/// A value for each variable.
using State = std::vector<double>;

/// a + factor*b.
[[nodiscard]] inline State plusMultiple(State a, double factor, std::span<const double> b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        a[i] += factor * b[i];
    }
    return a;
}

[[nodiscard]] inline State applied(const Matrix& matrix, std::span<const double> vector) {
    State image(matrix.rows());
    for (std::size_t row = 0; row < image.size(); ++row) {
        image[row] = dot(matrix.entries().subspan(row * vector.size(), vector.size()), vector);
    }
    return image;
}

/// Solves (shift*I - matrix)x = rightSide.
[[nodiscard]] inline std::optional<State> solveShifted(Matrix matrix, double shift,
                                                       std::span<const double> rightSide) {
    for (double& entry : matrix.entries()) {
        entry = -entry;
    }
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
        matrix(i, i) += shift;
    }
    return solveLinear(matrix, rightSide);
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
        double sum = 0;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            const double change = (to[i] - from[i]) / sizes[i];
            sum += change * change;
        }
        return std::sqrt(sum);
    }

    [[nodiscard]] State moved(State from, std::span<const double> measured) const {
        for (std::size_t i = 0; i < from.size(); ++i) {
            from[i] += measured[i] * sizes[i];
        }
        return from;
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
