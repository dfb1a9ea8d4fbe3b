#pragma once

#include "integrate/run_plan.h"
#include "lanes/shared_work.h"
#include "sweep/run_table.h"

// The ways to carry out the runs of a sweep. Those in lanes record only the runs that they
// complete, and leave every doubtful one to the ordinary solver.
namespace meander {

/// One core's share of a map's or a fixed-step method's runs. An item is `laneCount` runs.
void runFixedInLanes(const System& system, const RunPlan& plan, RunTable& table, SharedWork& work);

/// One core's share of the runs, by Dormand-Prince. An item is a run.
void runAdaptiveInLanes(const System& system, const RunPlan& plan, RunTable& table,
                        SharedWork& work);

/// One run, as solve would do it.
Outcome runOrdinarily(const System& system, const RunPlan& plan, RunTable& table, std::size_t run,
                      const Supervision& supervision);

}  // namespace meander
