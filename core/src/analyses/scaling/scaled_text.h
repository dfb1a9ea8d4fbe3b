#pragma once

#include "analyses/scaling/symmetries.h"
#include "meander/scaling.h"

namespace meander::scaling {

/// The text for a scaling that is otherwise complete. `parameterScales` is by original parameter.
[[nodiscard]] std::string scaledText(const Model& model, const Conditions& conditions,
                                     const Symmetries& symmetries, const Scaling& scaling,
                                     std::span<const double> parameterScales);

}  // namespace meander::scaling
