#pragma once

#include <cstdint>

#include "analyses/continuation/parameter_axis.h"
#include "analyses/equilibria/conserved_totals.h"
#include "numerics/units.h"
#include "run/evaluate/evaluator.h"

namespace meander {

/// What all the branches of cycles in one diagram share.
struct CycleProblem {
    CycleProblem(const System& source, const Conditions& given, const ParameterRange& parameter,
                 std::span<const Range> ranges, std::stop_token token);

    /// Cancelled, or out of work.
    [[nodiscard]] bool spent() const { return stop.stop_requested() || work > mostWork; }

    /// In multiplications, for one branch: a few seconds.
    static constexpr std::uint64_t mostWork = 8'000'000'000;

    ParameterAxis axis;
    System freed;
    Conditions conditions;  ///< Of the freed system.
    std::vector<Range> region;
    Units units;  ///< The region's widths.
    std::vector<bool> proportional;
    std::vector<bool> grouped;  ///< Never negative, and able to dwindle with others.
    std::vector<Conservation> conservations;
    std::stop_token stop;
    std::uint64_t work = 0;
};

/// The rates in the coordinates in which cycles are followed. A variable that a total fixes, or
/// that never changes, has none. One that cannot reach zero has its logarithm, so that a trough
/// of any depth is resolved. The rest are scaled to the region.
class CycleField {
public:
    /// Below this a rate per head has long stopped changing, and the variable would soon underflow.
    static constexpr double lowestLogarithm = -400;

    /// `anchor` is a state on the branch, and gives the totals their values.
    CycleField(CycleProblem& problem, State anchor, double share);

    [[nodiscard]] CycleProblem& problem() const { return *problem_; }
    [[nodiscard]] std::size_t size() const { return free_.size(); }
    [[nodiscard]] State coordinatesOf(std::span<const double> state) const;
    /// The state lasts until the next call of this or of `evaluate`.
    std::span<const double> stateAt(std::span<const double> coordinates);

    /// Sets the rates and the Jacobian. False if any is undefined.
    bool evaluate(std::span<const double> coordinates, double share);
    [[nodiscard]] const State& rates() const { return rates_; }
    /// By the coordinates, and in a last column by the parameter's share of its range.
    [[nodiscard]] const Matrix& jacobian() const { return jacobian_; }
    /// Of the variables at the point last evaluated, in widths of the region.
    [[nodiscard]] double speed() const;
    /// From that point to the nearest equilibrium, by Newton's estimate.
    [[nodiscard]] double distanceToRest(const Units& units) const;

private:
    /// Of a free variable by its coordinate.
    [[nodiscard]] double stretch(std::size_t coordinate) const;

    CycleProblem* problem_;
    State anchor_;
    Evaluator rateEvaluator_;
    Evaluator jacobianEvaluator_;
    std::vector<std::size_t> free_;
    std::vector<bool> logarithmic_;
    State state_;  ///< Of the freed system, as are the next three.
    State wholeRates_;
    State entries_;
    Matrix wholeJacobian_;
    State rates_;
    Matrix jacobian_;
};

}  // namespace meander
