#pragma once

#include <cstdint>

#include "analyses/continuation/parameter_axis.h"
#include "analyses/equilibria/conserved_totals.h"
#include "numerics/units.h"
#include "run/evaluate/evaluator.h"
#include "run/lanes/lane_evaluator.h"

namespace meander {

/// What all the branches of cycles in one diagram share.
struct CycleProblem {
    CycleProblem(const System& source, const Conditions& given, const ParameterRange& parameter,
                 std::span<const Range> ranges, std::stop_token token);

    /// Cancelled, or out of work.
    [[nodiscard]] bool spent() const { return stop.stop_requested() || work > mostWork; }

    /// In multiplications, for one branch: about a second.
    static constexpr std::uint64_t mostWork = 8'000'000'000;

    ParameterAxis axis;
    System freed;
    Conditions conditions;  ///< Of the freed system.
    std::vector<Range> region;
    Units units;             ///< The region's widths.
    double usualExtent = 1;  ///< Of a cycle, in those. A branch ends when it is far larger.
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
    CycleField(CycleProblem& problem, State anchor);
    CycleField(const CycleField&) = delete;
    CycleField& operator=(const CycleField&) = delete;

    [[nodiscard]] CycleProblem& problem() const { return *problem_; }
    [[nodiscard]] std::size_t size() const { return coordinates_.size(); }
    [[nodiscard]] State coordinatesOf(std::span<const double> state) const;
    /// The state lasts until the next call.
    std::span<const double> stateAt(std::span<const double> coordinates);

    // What is evaluated at a point is the Jacobian row by row, the rates, and their derivatives by
    // the parameter's share of its range. Some are not finite where the point cannot be used.
    [[nodiscard]] std::size_t firstRate() const { return size() * size(); }
    [[nodiscard]] std::size_t firstSensitivity() const { return firstRate() + size(); }
    [[nodiscard]] std::size_t resultCount() const { return firstSensitivity() + size(); }

    /// The results last until the next call.
    std::span<const double> evaluate(std::span<const double> coordinates, double share);
    /// The coordinates of many points, for the call below. The first `count` are in use.
    [[nodiscard]] std::span<Lanes> points() { return lanes_.variables().first(size()); }
    void evaluatePoints(std::size_t count, double share, Lanes* results);

    /// Of the variables, in widths of the region.
    [[nodiscard]] double speedAt(std::span<const double> coordinates, double share);
    /// From a point to the nearest equilibrium, by Newton's estimate.
    [[nodiscard]] double distanceToRest(std::span<const double> coordinates, double share,
                                        const Units& units);

private:
    struct Coordinate {
        std::size_t variable = 0;
        bool logarithmic = false;
    };

    [[nodiscard]] std::vector<Coordinate> chooseCoordinates() const;
    /// Sets the variables that move, in doubles or in a machine::Program.
    template <class Number, class Constant>
    void findState(std::span<const Number> coordinates, const Constant& constant,
                   std::span<Number> state) const;
    /// Its first variables are the coordinates, the parameter, and that one's slope by its share.
    [[nodiscard]] Tape compile() const;
    /// Sets `state_` and `wholeRates_`.
    void moveTo(std::span<const double> coordinates, double share);

    CycleProblem* problem_;
    State anchor_;
    std::vector<Coordinate> coordinates_;
    Tape tape_;
    Evaluator evaluator_;
    LaneEvaluator lanes_;
    Evaluator wholeEvaluator_;
    std::uint64_t workPerPoint_;
    State point_;
    State results_;
    State state_;  ///< Of the freed system, as is the next.
    State wholeRates_;
};

}  // namespace meander
