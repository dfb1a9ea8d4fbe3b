#pragma once

#include "analyses/fitting/likelihood.h"

namespace meander::fitting {

/// What the data say about the free values near a fit. For least squares the information is J'J
/// over the variance, where J is the Jacobian of the residuals.
struct Information {
    enum class Identifiability { Determined, NoEffect, OnBound, Unbounded, Confounded };

    Information(const Study& study, const Point& values, const Likelihood& likelihood);

    [[nodiscard]] double correlationOf(std::size_t i, std::size_t j) const {
        return inverse_(i, j) / std::sqrt(inverse_(i, i) * inverse_(j, j));
    }
    /// Of a function of one experiment's local values, from its slopes by them.
    [[nodiscard]] double varianceOf(const Study& study, std::size_t experiment,
                                    std::span<const double> slopes) const;
    /// Whether the data determine such a function.
    [[nodiscard]] bool determines(const Study& study, std::size_t experiment,
                                  const Point& slopes) const;

    bool exact = false;  ///< Or else J is made of differences.
    bool usable = true;  ///< J is finite.
    std::vector<Identifiability> statuses;
    std::vector<double> lengths;  ///< Of J's columns.
    std::size_t rank = 0;
    /// Its pseudo-inverse, with values on a bound or of no effect held fixed.
    Matrix covariance;
    /// Projects onto the changes that the data cannot see, with J's columns scaled to length 1.
    Matrix nullProjector;
    std::size_t freedom = 0;    ///< The observations, less the rank.
    double factor = 0;          ///< A 95% interval reaches so many standard errors each way.
    double plainDeviation = 0;  ///< The scatter of least squares.

private:
    void decompose(const Matrix& products);

    Matrix inverse_;  ///< The covariance, before least squares has rescaled it, perhaps to zero.
};

/// An entry of `nullProjector` below this is rounding.
constexpr double leastConfounding = 1e-6;

}  // namespace meander::fitting
