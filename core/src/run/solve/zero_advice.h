#pragma once

#include "run/methods/run_plan.h"

namespace meander {

/// For a run that failed at the state `last`. If it gets further once the variables that have
/// reached zero stop there, its message says so.
void suggestStoppingAtZero(const System& system, const Conditions& conditions, RunPlan plan,
                           std::span<const double> last, RunSummary& failed,
                           const std::stop_token& stop);

}  // namespace meander
