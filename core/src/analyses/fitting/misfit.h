#pragma once

#include "analyses/fitting/study.h"

namespace meander::fitting {

[[nodiscard]] Misfit misfitAt(const Study& study, const Point& values, const RunControl& control);

}  // namespace meander::fitting
