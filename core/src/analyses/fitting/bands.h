#pragma once

#include "analyses/fitting/information.h"

namespace meander::fitting {

/// The same series at evenly spaced times, with their inputs interpolated. One that uses change(…)
/// counts over its usual interval, from the end of the first.
[[nodiscard]] Observations gridOver(const Study& study, Range times);

/// By the delta method (Seber and Wild, 1989).
void addBands(Fit& fit, const Study& study, const Point& values, const Information& information,
              Range times, const RunControl& control);

}  // namespace meander::fitting
