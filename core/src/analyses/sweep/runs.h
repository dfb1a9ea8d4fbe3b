#pragma once

#include "analyses/sweep/run_table.h"
#include "run/ensemble/ensemble.h"
#include "run/methods/run_plan.h"

// The ways to carry out the runs of a sweep. Those in lanes record only the runs that they
// complete, and leave every doubtful one to the ordinary solver.
namespace meander {

/// Makes a runner for each core, all with one compiled step. Member i of the ensemble is `runs[i]`.
using RunsInLanes =
    std::function<std::unique_ptr<Ensemble::LaneRunner>(std::span<const std::size_t> runs)>;

/// For a map or a fixed-step method.
[[nodiscard]] RunsInLanes fixedRuns(const System& system, const RunPlan& plan, RunTable& table);

[[nodiscard]] RunsInLanes dormandPrinceRuns(const System& system, const RunPlan& plan,
                                            RunTable& table);

/// By Taylor's method, for rates that SeriesLanes suit.
[[nodiscard]] RunsInLanes seriesRuns(const System& system, const RunPlan& plan, RunTable& table);

/// One run, as solve would do it.
Outcome runOrdinarily(const System& system, const RunPlan& plan, RunTable& table, std::size_t run,
                      const Supervision& supervision);

}  // namespace meander
