#pragma once

#include "meander/bifurcation.h"

namespace meander {

/// A quick first part of followAllInTwoParameters: some of its curves, and no regions.
[[nodiscard]] ParameterPlane sketchInTwoParameters(const System& system,
                                                   const Conditions& conditions,
                                                   const ParameterRange& first,
                                                   const ParameterRange& second,
                                                   std::span<const std::optional<Range>> given,
                                                   const Supervision& supervision = {});

}  // namespace meander
