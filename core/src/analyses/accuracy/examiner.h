#pragma once

#include "analyses/accuracy/probed_run.h"
#include "meander/accuracy.h"

namespace meander {

/// A run beside a much finer solution of the same problem.
struct Examination {
    ProbedRun run;
    ProbedRun finer;
    Discrepancy discrepancy;
};

/// Runs the finer solutions that a verdict and its remedies rest on.
class Examiner {
public:
    Examiner(const System& system, const Conditions& conditions, const Supervision& supervision)
        : system_(&system), conditions_(&conditions), supervision_(&supervision) {}

    [[nodiscard]] Examination examine(const Trajectory& run) const;
    /// Solves with the options first.
    [[nodiscard]] Examination examine(SolveOptions options) const;

    /// When even the finest solutions part; nothing if they hold together to the end.
    [[nodiscard]] std::optional<double> horizon(const SolveOptions& options) const;

    /// For a run that is `faulty`, in a model with this horizon.
    [[nodiscard]] std::vector<Remedy> remedies(const SolveOptions& options,
                                               const Examination& faulty,
                                               std::optional<double> horizon) const;

    [[nodiscard]] bool cancelled() const { return supervision_->stop.stop_requested(); }

private:
    [[nodiscard]] ProbedRun probe(const Conditions& conditions, double tolerance,
                                  std::span<const double> probes) const;
    [[nodiscard]] std::optional<Remedy> shorterStep(const SolveOptions& options,
                                                    double error) const;

    const System* system_;
    const Conditions* conditions_;
    const Supervision* supervision_;
};

}  // namespace meander
