#pragma once

#include "run/methods/rows.h"
#include "run/methods/run_plan.h"
#include "run/methods/stepper.h"

namespace meander {

/// Looks at a run between its rows.
class Inspector {
public:
    virtual ~Inspector() = default;

    /// The block counts up to `until`, where an event may have cut it short.
    virtual void inspect(const StepBlock& block, Stepper& stepper, double until) = 0;
    virtual void noteJump(const Conditions& conditions, double time,
                          std::span<const double> state) = 0;
};

/// Runs a Leg's plan to its end, to a fault, or until cancelled. The first row is the start and the
/// last is where the run ended. A row holds the variables, and then the switchedParameters.
/// `workPerRow` is what the consumer spends, in tape instructions.
RunSummary drive(const System& system, const Conditions& conditions, const RunPlan& plan,
                 const RowConsumer& consumer, std::size_t workPerRow,
                 const Supervision& supervision, Inspector* inspector = nullptr);

/// As solve, with RunPlan::shortSteps.
[[nodiscard]] Trajectory solveInShortSteps(const System& system, const Conditions& conditions,
                                           const SolveOptions& options,
                                           const Supervision& supervision);

using FullRowSink =
    std::function<void(double time, std::span<const double> variables,
                       std::span<const double> quantities, std::span<const double> parameters)>;

/// As streamSolution, with the parameters as events have left them.
RunSummary streamFullRows(const System& system, const Conditions& conditions,
                          const SolveOptions& options, bool latestFirst, const FullRowSink& sink,
                          const Supervision& supervision);

}  // namespace meander
