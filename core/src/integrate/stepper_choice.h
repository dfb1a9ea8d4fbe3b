#pragma once

#include "integrate/stepper.h"

namespace meander {

/// The stepper for the plan's method, at the start of the plan's span.
[[nodiscard]] std::unique_ptr<Stepper> makeStepper(const CompiledSystem& system,
                                                   const Conditions& conditions,
                                                   const RunPlan& plan);

}  // namespace meander
