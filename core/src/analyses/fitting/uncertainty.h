#pragma once

#include "analyses/fitting/problem.h"

namespace meander::fitting {

/// Adds the standard errors, intervals, correlations, bands and remark to a completed fit.
void addUncertainty(Fit& fit, const Problem& problem, const Point& values, Samples samples,
                    const RunControl& control);

}  // namespace meander::fitting
