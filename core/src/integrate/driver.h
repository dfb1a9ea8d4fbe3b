#pragma once

#include "integrate/rows.h"
#include "integrate/run_plan.h"

namespace meander {

/// Runs a plan to its end, to a fault, or until cancelled. The first row is the start and the last
/// is where the run ended. `workPerRow` is what the consumer spends, in tape instructions.
RunSummary drive(const System& system, const Conditions& conditions, const RunPlan& plan,
                 const RowConsumer& consumer, std::size_t workPerRow,
                 const Supervision& supervision);

}  // namespace meander
