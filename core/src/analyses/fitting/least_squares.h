#pragma once

#include <functional>
#include <span>
#include <stop_token>
#include <vector>

namespace meander::fitting {

struct LeastSquares {
    using Coordinates = std::span<const double>;

    std::size_t rows = 0;
    /// Residuals that are not finite mark a bad point, which the method backs away from.
    std::function<void(Coordinates, std::span<double> residuals)> residuals;
    /// A column for each coordinate, `stride` apart.
    std::function<void(Coordinates, std::span<double> columns, std::size_t stride)> jacobian;
    /// Tikhonov's: a further residual for each coordinate, this times its distance from the start.
    double regularisation = 0;
    double tolerance = 1e-6;  ///< Of the relative gain in the sum of squares.
    int mostTrials = 50;
    std::stop_token stop;
};

/// MINPACK's Levenberg-Marquardt method (Moré, 1978), with a first step no longer than 1.
[[nodiscard]] std::vector<double> minimise(const LeastSquares& task,
                                           const std::vector<double>& start);

}  // namespace meander::fitting
