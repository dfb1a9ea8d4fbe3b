#pragma once

#include <string>

#include "analyses/fitting/information.h"

namespace meander::fitting {

/// Sentences on what the data cannot tell; empty if they tell all.
[[nodiscard]] std::string remarkOn(const Study& study, const Point& values,
                                   const Likelihood& likelihood, const RunControl& control,
                                   const Information& information);

}  // namespace meander::fitting
