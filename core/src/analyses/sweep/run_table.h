#pragma once

#include <optional>
#include <span>
#include <vector>

#include "meander/sweep.h"

namespace meander {

/// Lays varied values over some conditions. The model must outlive it.
class VariedConditions {
public:
    /// Throws InputError for an unknown or repeated name, or the wrong number of variations.
    VariedConditions(const Model& model, const Conditions& conditions, const SweepOptions& options);

    [[nodiscard]] Conditions with(std::span<const double> values) const;

private:
    struct Target {
        bool parameter = false;  ///< Or else a start value.
        std::size_t index = 0;

        bool operator==(const Target&) const = default;
    };

    const Model* model_;
    Conditions base_;
    std::vector<Target> targets_;
    std::vector<std::optional<double>> heldStarts_;
};

/// The runs of a sweep, and the result that they fill in. Threads may record different runs at
/// once.
class RunTable {
public:
    /// Throws InputError.
    RunTable(const Model& model, const Conditions& conditions, const SweepOptions& options);

    [[nodiscard]] std::size_t size() const { return result_.endings.size(); }
    [[nodiscard]] Conditions conditions(std::size_t run) const;

    void record(std::size_t run, std::size_t variable, double final, Range bounds);
    void end(std::size_t run, double time, Termination reason);
    [[nodiscard]] bool ended(std::size_t run) const {
        return result_.endings[run] != Termination::Cancelled;
    }

    [[nodiscard]] Sweep& result() { return result_; }

private:
    VariedConditions varied_;
    Sweep result_;
};

/// The value that each variation has in a run.
[[nodiscard]] std::vector<double> valuesInRun(const Sweep& sweep, std::size_t run);

}  // namespace meander
