#pragma once

#include <iosfwd>
#include <span>

#include "document/setup.h"

namespace meander::inline document {

/// A trajectory with what a chart needs to frame it. Its columns are the variables, then the
/// quantities.
struct Run {
    Trajectory trajectory;
    /// Each column's least and greatest value, short of the last rush of a runaway.
    std::vector<std::optional<Range>> extents;
    std::vector<double> exactTimes;
    std::vector<std::vector<double>> exact;  ///< [variable][row]; empty without a closed form.
};

struct RunRequest {
    static constexpr bool usefulInPart = true;

    std::vector<Problem> problems;
    SolveOptions options;
    bool withExact = false;

    [[nodiscard]] std::vector<Run> compute(const Supervision& supervision) const;
    bool operator==(const RunRequest&) const = default;
};

/// A run with its origin. Its curves are looked up by name, so it can still be drawn after the
/// model's text has changed: as a pin, or while a slow run is under way.
struct Trace {
    Problem problem;
    SolveOptions options;
    std::shared_ptr<const Run> run;

    [[nodiscard]] std::span<const double> times() const { return run->trajectory.times; }
    [[nodiscard]] const Outcome& outcome() const { return run->trajectory.summary.outcome; }
    /// Of a variable or a quantity; empty if the run has none of that name.
    [[nodiscard]] std::span<const double> values(std::string_view name) const;
    [[nodiscard]] std::optional<Range> extent(std::string_view name) const;
    /// Between rows; nothing outside the run.
    [[nodiscard]] std::optional<double> valueAt(std::string_view name, double time) const;
};

/// Every row of one run, of which a Run may keep only some.
struct SolutionRequest {
    explicit SolutionRequest(const Setup& setup)
        : problem(setup.problem()), options(setup.solver()) {}

    Problem problem;
    SolveOptions options;
    std::vector<std::string> columns;  ///< Empty: the variables and the quantities.

    RunSummary write(std::ostream& out, const Supervision& supervision) const;
    Outcome writeCsv(std::ostream& out, const Supervision& supervision) const {
        return write(out, supervision).outcome;
    }
};

}  // namespace meander::inline document
