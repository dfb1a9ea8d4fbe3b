#pragma once

#include <memory>

#include "run/evaluate/watch.h"
#include "run/methods/stepper.h"

namespace meander {

/// The plan's stepper, made to stop variables at zero and, if it chooses its own steps, to step to
/// each switch and into each pulse. A model with none of these gets the bare stepper.
/// Blocks must hold at least `capacity` steps. The conditions are read again at each restart; they
/// and the watch must outlive the stepper.
[[nodiscard]] std::unique_ptr<Stepper> makePiecewiseStepper(const CompiledSystem& system,
                                                            const Conditions& conditions,
                                                            const RunPlan& plan,
                                                            std::size_t capacity, Watch& watch);

}  // namespace meander
