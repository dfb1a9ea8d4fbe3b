#pragma once

#include <algorithm>
#include <cmath>

namespace meander {

struct NewtonControl {
    int mostIterations = 12;
    double tolerance = 0;           ///< It has converged once a correction is no longer than this.
    double longestStep = HUGE_VAL;  ///< It has failed once a correction is this long,
    double greatestGrowth = HUGE_VAL;  ///< or this many times the one before.
};

/// Newton's iteration, for unknowns and linear solvers of any kind. `correct` moves the caller's
/// point by one correction and returns its length, or NaN to give up. Returns whether it converged.
template <class Correct>
bool iterateNewton(const NewtonControl& control, const Correct& correct) {
    double limit = control.longestStep;
    for (int iteration = 0; iteration < control.mostIterations; ++iteration) {
        const double length = correct();
        if (!(length < limit)) {
            return false;
        }
        if (length <= control.tolerance) {
            return true;
        }
        limit = std::min(control.longestStep, control.greatestGrowth * length);
    }
    return false;
}

}  // namespace meander
