#pragma once

#include "analyses/fitting/information.h"

namespace meander::fitting {

/// Sentences on where the residuals break what the intervals assume, and what to do about it.
[[nodiscard]] std::string diagnose(const Study& study, const Misfit& misfit,
                                   const Information& information);

}  // namespace meander::fitting
