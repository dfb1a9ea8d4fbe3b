#include "analyses/cycles/divergence.h"

#include "numerics/random.h"

namespace meander {
namespace {

constexpr double separation = 1e-6;  ///< Far above the runs' error, and small enough to be linear.
constexpr double pairTolerance = 1e-10;
constexpr int lapsInHalf = 200;
/// Logarithms of growth. Shear alone, as between closed orbits, adds log 2 in the second half.
constexpr double clearGrowth = 5;
constexpr double steadyGrowth = 2;
constexpr double overwhelmingGrowth = 40;

/// In a deep trough, only a difference relative to the value shows how far apart two runs are.
Units unitsAt(Units units, const State& state, const std::vector<bool>& keepsSign) {
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (keepsSign[i] && state[i] != 0) {
            units.sizes[i] = std::min(units.sizes[i], std::abs(state[i]));
        }
    }
    return units;
}

}  // namespace

Divergence divergenceFrom(Flow& flow, State state, double lap, const Units& units) {
    const std::vector<Range> ranges = flow.follow(state, 20 * lap, searchTolerance).ranges();
    if (flow.underflows()) {
        return Divergence::Unknown;
    }
    const std::vector<bool> keepsSign =
        mapped(ranges, [](Range range) { return !range.contains(0); });
    State direction(state.size());
    for (std::size_t i = 0; i < state.size(); ++i) {
        direction[i] = ranges[i].width() > 0 ? goldenShare(i + 1) : 0;
    }
    std::array<double, 2> growths{};
    for (int count = 0; count < 2 * lapsInHalf; ++count) {
        divide(direction, lengthOf(direction) / separation);
        const State neighbour = unitsAt(units, state, keepsSign).moved(state, direction);
        const Path ours = flow.follow(state, lap, pairTolerance);
        const Path theirs = flow.follow(neighbour, lap, pairTolerance);
        if (!ours.outcome.completed() || !theirs.outcome.completed()) {
            return Divergence::Unknown;
        }
        state = ours.last();
        direction = unitsAt(units, state, keepsSign).between(state, theirs.last());
        if (lengthOf(direction) == 0) {
            return Divergence::Shrinks;
        }
        growths.at(count / lapsInHalf) += std::log(lengthOf(direction) / separation);
        if (count > 20 && growths[0] > overwhelmingGrowth) {
            return Divergence::Grows;
        }
    }
    if (std::abs(growths[1]) < steadyGrowth) {
        return Divergence::Steady;
    }
    if (growths[1] > clearGrowth && growths[0] > clearGrowth) {
        return Divergence::Grows;
    }
    return growths[1] < -clearGrowth ? Divergence::Shrinks : Divergence::Unknown;
}

}  // namespace meander
