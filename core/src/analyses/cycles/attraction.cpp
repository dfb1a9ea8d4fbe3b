#include "analyses/cycles/attraction.h"

#include <utility>

namespace meander {
namespace {

/// As a share of the orbit's size.
constexpr double leastReach = 0.1;
constexpr double lapError = 1e-9;        ///< A fine lap's. This and the next three are of its size.
constexpr double onOrbit = 1e-6;         ///< A lap this near to an orbit is taken to be on it.
constexpr double nearlyClosed = 1e-5;    ///< A gap that a few more laps may close.
constexpr double shortestStride = 1e-4;  ///< Nearer to a cycle, Newton's method takes over.
constexpr double leastDecay = 1e-9;  ///< In a lap. It keeps the number of laps in a stride finite.

/// The most that the solver's error adds to a fine lap's gap.
double noiseOf(const Lap& lap, const Units& units) {
    return lapError * lap.extent + negligibleShare * lengthOf(units.measure(lap.start));
}

/// As many laps as keep the stride small beside the orbit, and short of turning growth into decay.
std::optional<State> longestStride(const Lap& lap, double reach) {
    const double growth = lap.radius() - 1;
    double laps = growth > 0 ? 0.5 / growth : 100 / std::max(-growth, leastDecay);
    while (laps >= 1) {
        auto step = Shooting::extrapolate(lap, laps);
        if (step && lengthOf(*step) <= reach * lap.extent) {
            return step;
        }
        laps *= 0.7;
    }
    return {};
}

/// The part of a lap's gap that is not predicted by another, which starts `offset` before it.
State defectOf(const Lap& known, const State& offset, const Lap& lap) {
    const State change = plusMultiple(known.returnMap * offset, -1, offset);
    return plusMultiple(plusMultiple(lap.gap, -1, known.gap), -1, change);
}

/// A drift that has turned round, where laps draw apart, shows that a cycle was stepped over.
bool overshoots(const Lap& landing, const State& step) {
    return landing.multipliers.size() == 1 && landing.radius() > 1 && dot(landing.gap, step) < 0;
}

}  // namespace

bool closes(const Lap& lap, const Units& units) {
    return lengthOf(lap.gap) <= noiseOf(lap, units);
}

std::optional<Lap> neutralOrbitAfter(Shooting& shooting, Lap lap) {
    for (int laps = 0; laps < 20 && std::abs(lap.radius() - 1) <= neutralMargin; ++laps) {
        if (closes(lap, shooting.units())) {
            return lap;
        }
        // What is left in the directions that attract may need a few more laps to die away.
        if (lengthOf(lap.gap) > nearlyClosed * lap.extent) {
            break;
        }
        auto next = shooting.lap(lap.end, lap.period, Precision::Fine);
        if (!next || lengthOf(next->gap) > 0.9 * lengthOf(lap.gap)) {
            break;
        }
        lap = std::move(*next);
    }
    return {};
}

bool driftsSlowly(const Lap& lap) {
    const auto& multipliers = lap.multipliers;
    if (multipliers.empty() || std::abs(multipliers[0] - 1.0) > 0.1 ||
        lengthOf(lap.gap) > 0.05 * lap.extent) {
        return false;
    }
    // With a neutral multiplier, the gap may be another direction's, which is still dying away.
    return multipliers.size() == 1 ||
           (std::abs(multipliers[1]) < 0.7 && std::abs(lap.radius() - 1) > neutralMargin);
}

Lap extrapolateDrift(Shooting& shooting, Lap lap) {
    // A gap that the next lap would not repeat is no slow drift, and a steady one leads nowhere.
    const State change = plusMultiple(lap.returnMap * lap.gap, -1, lap.gap);
    if (lengthOf(change) > 0.2 * lengthOf(lap.gap) ||
        (shooting.fixedPeriod() && lap.radius() == 1)) {
        return lap;
    }
    double reach = leastReach;
    for (int count = 0; count < 30 && driftsSlowly(lap) && !closes(lap, shooting.units());
         ++count) {
        const auto step = longestStride(lap, reach);
        if (!step || (lap.radius() < 1 && lengthOf(*step) < shortestStride * lap.extent)) {
            break;
        }
        const bool plain = lengthOf(lap.gap) > 1e4 * noiseOf(lap, shooting.units());
        auto next = shooting.lap(shooting.units().moved(lap.start, *step), lap.period,
                                 plain ? Precision::Rough : Precision::Fine);
        if (!next || overshoots(*next, *step)) {
            break;
        }
        // With a fixed period, the orbit's size says nothing of how far it may have to drift.
        const bool foreseen = lengthOf(defectOf(lap, *step, *next)) < 0.02 * lengthOf(lap.gap);
        reach = std::max(leastReach, shooting.fixedPeriod() && foreseen ? 2 * reach : reach / 2);
        lap = std::move(*next);
    }
    return lap;
}

bool attracts(const Lap& orbit, const Lap& lap, const Units& units) {
    const double margin = 1 - orbit.radius();
    const State offset = units.between(orbit.start, lap.start);
    if (margin <= neutralMargin || lengthOf(offset) < onOrbit * orbit.extent) {
        return margin > neutralMargin;
    }
    // What the linearisation leaves unexplained must be too small to undo the contraction. Where
    // only one direction is slow, only the part in that direction adds up over the laps.
    const State defect = defectOf(orbit, offset, lap);
    const auto sum = driftsSlowly(orbit) ? solveShifted(orbit.returnMap, 1, defect) : std::nullopt;
    return (sum ? lengthOf(*sum) : lengthOf(defect) / margin) <= 0.1 * lengthOf(offset);
}

}  // namespace meander
