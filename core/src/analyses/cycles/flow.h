#pragma once

#include <cstdint>
#include <optional>

#include "meander/solve.h"
#include "numerics/tolerances.h"
#include "numerics/units.h"
#include "run/evaluate/evaluator.h"

namespace meander {

constexpr double leastCarried = 1e-250;

// Relative tolerances of the solver.
inline constexpr double searchTolerance = 1e-8;     ///< Enough to see where a trajectory goes.
inline constexpr double shootingTolerance = 1e-13;  ///< Near rounding, for differences of runs.

/// A stretch of a solution, with a row for its start and one for each step.
struct Path {
    std::size_t width = 0;
    std::vector<double> times;
    std::vector<double> values;  ///< Row by row.
    Outcome outcome;

    void add(double time, std::span<const double> state) {
        times.push_back(time);
        values.insert(values.end(), state.begin(), state.end());
    }

    [[nodiscard]] std::size_t rows() const { return times.size(); }
    [[nodiscard]] std::span<const double> row(std::size_t index) const {
        return std::span(values).subspan(index * width, width);
    }
    [[nodiscard]] State state(std::size_t index) const {
        return {row(index).begin(), row(index).end()};
    }
    [[nodiscard]] State last() const { return state(rows() - 1); }
    [[nodiscard]] std::vector<Range> ranges(std::size_t firstRow = 0) const;
};

/// Where a run ends, and the derivative of that by its start.
struct Monodromy {
    State end;
    Matrix matrix;
};

/// Carries states through time at one setting of the parameters, and counts the work. Every run
/// starts at the same time, which for a forced model fixes the phase of the forcing. A difference
/// equation is iterated. The system must outlive it.
class Flow {
public:
    Flow(const System& system, Conditions conditions, std::stop_token stop);

    [[nodiscard]] const System& system() const { return *system_; }
    [[nodiscard]] const Model& model() const { return system_->model(); }
    [[nodiscard]] const Conditions& conditions() const { return conditions_; }

    /// Times, here and in a Path, count from the start of the run.
    [[nodiscard]] State rates(std::span<const double> state, double time = 0);
    [[nodiscard]] Matrix jacobian(std::span<const double> state);

    /// Ends early, as its outcome tells, at a fault or after about `mostSteps`.
    [[nodiscard]] Path follow(const State& from, double duration, double tolerance,
                              std::uint64_t mostSteps = UINT64_MAX);
    [[nodiscard]] Path follow(const State& from, double duration, SolveOptions options);

    /// `units` size the differences that stand in for the variational equations if a rate jumps,
    /// since those would miss the jump's effect.
    [[nodiscard]] std::optional<Monodromy> monodromy(const State& from, double duration,
                                                     double tolerance, const Units& units);

    /// The factor by which the flow multiplies volumes along a path, to a few digits of its
    /// logarithm (Liouville's formula). Unset for a map, or if a rate jumps.
    [[nodiscard]] std::optional<double> contraction(const Path& path);

    /// Some run came back from a trough below the least number, which no state or tangent can hold.
    [[nodiscard]] bool underflows() const { return underflows_; }

    [[nodiscard]] std::uint64_t steps() const { return steps_; }
    [[nodiscard]] bool cancelled() const { return stop_.stop_requested(); }
    /// Cancelled, or out of work: every further run ends at once.
    [[nodiscard]] bool spent() const;

private:
    Outcome run(const System& system, const State& from, double duration, SolveOptions options,
                const RowSink& sink);
    Outcome iterate(State state, std::uint64_t count, const RowSink& sink);
    std::optional<Monodromy> byTangents(const State& from, double duration, double tolerance);
    std::optional<Monodromy> byDifferences(const State& from, double duration, const Units& units);

    const System* system_;
    Conditions conditions_;
    std::stop_token stop_;
    Evaluator rates_;
    bool jumps_;
    bool underflows_ = false;
    std::uint64_t steps_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace meander
