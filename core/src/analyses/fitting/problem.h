#pragma once

#include "analyses/fitting/probe.h"
#include "analyses/fitting/unknowns.h"

namespace meander::fitting {

/// The computed values at the samples, as a function of the free values. Any thread may use it.
struct Problem {
    /// Throws InputError.
    Problem(System source, const Conditions& conditions, const Observations& observations,
            const FitOptions& options);

    /// Computed less observed; NaN where the run did not get to.
    RunSummary residuals(const Point& values, Samples samples, const RunControl& control,
                         std::span<double> results) const;

    /// The residuals' derivatives: a column for each value, `stride` apart. Returns whether they
    /// are exact; otherwise they are differences, and NaN where the run did not get to.
    bool jacobian(const Point& values, Samples samples, const RunControl& control,
                  std::span<double> columns, std::size_t stride) const;

    System system;
    Unknowns unknowns;
    bool logarithmic;
    Probe probe;
    std::optional<Probe> sensitivities;
};

}  // namespace meander::fitting
