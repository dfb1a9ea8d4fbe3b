#pragma once

#include "analyses/sweep/run_table.h"
#include "run/ensemble/ensemble.h"
#include "run/methods/run_plan.h"

// The ways to carry out the runs of a sweep. Those in lanes record only the runs that they
// complete, and leave every doubtful one to the ordinary solver.
namespace meander {

/// For a map or a fixed-step method.
[[nodiscard]] std::unique_ptr<Ensemble::LaneRunner> fixedRuns(const System& system,
                                                              const RunPlan& plan, RunTable& table);

/// By the method of Dormand and Prince (1980).
[[nodiscard]] std::unique_ptr<Ensemble::LaneRunner> adaptiveRuns(const System& system,
                                                                 const RunPlan& plan,
                                                                 RunTable& table);

/// One run, as solve would do it.
Outcome runOrdinarily(const System& system, const RunPlan& plan, RunTable& table, std::size_t run,
                      const Supervision& supervision);

}  // namespace meander
