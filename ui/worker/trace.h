#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "worker/runs.h"

namespace meander::ui {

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

[[nodiscard]] std::vector<Trace> tracesOf(const RunFeed& feed);
[[nodiscard]] std::optional<Trace> firstTraceOf(const RunFeed& feed);

}  // namespace meander::ui
