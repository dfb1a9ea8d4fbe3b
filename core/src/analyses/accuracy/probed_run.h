#pragma once

#include <optional>
#include <span>
#include <vector>

#include "meander/solve.h"

namespace meander {

/// What one variable does over a whole run.
struct VariableSummary {
    Range extent;
    std::optional<double> belowZeroFrom;
    bool recovers = false;  ///< It climbs at least half way back to zero.
    int turns = 0;          ///< Peaks and troughs.
    double firstSwing = 0;  ///< From its first turn to the next,
    double lastSwing = 0;   ///< and between its last two.
};

/// A run as seen at some instants, the probes. However long the run, this much is all that is kept.
struct ProbedRun {
    std::vector<double> times;  ///< The probes that the run reached.
    /// [variable][probe]: the values within a little time of the instant, so that a jump that
    /// comes a rounding error late is no error.
    std::vector<std::vector<Range>> values;
    std::vector<VariableSummary> summaries;
    RunSummary summary;
};

/// At its own rows, or at as many of them as is reasonable.
[[nodiscard]] ProbedRun probeRows(const Trajectory& run);

[[nodiscard]] ProbedRun probeSolution(const System& system, const Conditions& conditions,
                                      SolveOptions options, std::span<const double> probes,
                                      const Supervision& supervision);

struct Discrepancy {
    std::optional<double> agreeUntil;  ///< Unset if they agree throughout.
    double greatest = 0;               ///< As a share of the variable's range.
    std::size_t variable = 0;
};

inline constexpr double toleratedShare = 0.005;

/// `finer` must have been probed at the times of `run`.
[[nodiscard]] Discrepancy compare(const ProbedRun& run, const ProbedRun& finer, Range span);

}  // namespace meander
