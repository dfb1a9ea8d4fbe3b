#pragma once

#include "analyses/fitting/problem.h"
#include "numerics/matrix.h"

namespace meander::fitting {

/// What the data say about the free values near a fit, from the Jacobian J of the residuals.
struct Information {
    enum class Identifiability { Determined, NoEffect, OnBound, Confounded };

    Information(const Problem& problem, const Point& values, Samples samples,
                const RunControl& control);

    std::vector<double> residuals;
    bool exact = false;  ///< Or else J is made of differences.
    bool usable = true;  ///< J is finite.
    std::vector<Identifiability> statuses;
    std::vector<double> lengths;  ///< Of J's columns.
    std::size_t rank = 0;
    /// The pseudo-inverse of J'J, with values on a bound or of no effect held fixed.
    Matrix inverse;
    /// Projects onto the changes that the data cannot see, with J's columns scaled to length 1.
    Matrix nullProjector;

private:
    void decompose(const Matrix& products);
};

/// An entry of `nullProjector` below this is rounding.
constexpr double leastConfounding = 1e-6;

}  // namespace meander::fitting
