#include "cycles/attraction.h"

#include <utility>

namespace meander {
namespace {

/// The most that the solver's error adds to a fine lap's gap.
double noiseOf(const Lap& lap, const Units& units) {
    return 1e-9 * lap.extent + 1e-12 * lengthOf(units.measure(lap.start));
}

/// As many laps as keep the leap small beside the orbit, and short of turning growth into decay.
std::optional<State> longestLeap(const Lap& lap) {
    const double growth = lap.radius() - 1;
    double laps = growth > 0 ? 0.5 / growth : 100 / std::max(-growth, 1e-9);
    for (; laps >= 1; laps *= 0.7) {
        auto step = Shooting::leap(lap, laps);
        if (step && lengthOf(*step) <= 0.1 * lap.extent) {
            return step;
        }
    }
    return {};
}

}  // namespace

bool closes(const Lap& lap, const Units& units) {
    return lengthOf(lap.gap) <= noiseOf(lap, units);
}

bool creeps(const Lap& lap) {
    const auto& multipliers = lap.multipliers;
    return !multipliers.empty() && std::abs(multipliers[0] - 1.0) < 0.1 &&
           (multipliers.size() == 1 || std::abs(multipliers[1]) < 0.7) &&
           lengthOf(lap.gap) < 0.05 * lap.extent;
}

Lap leapAhead(Shooting& shooting, Lap lap) {
    for (int leaps = 0; leaps < 30 && creeps(lap) && !closes(lap, shooting.units()); ++leaps) {
        const auto step = longestLeap(lap);
        if (!step || (lap.radius() < 1 && lengthOf(*step) < 1e-3 * lap.extent)) {
            break;
        }
        const bool plain = lengthOf(lap.gap) > 1e4 * noiseOf(lap, shooting.units());
        auto next = shooting.lap(shooting.units().moved(lap.start, *step), lap.period,
                                 plain ? Precision::Rough : Precision::Fine);
        // Landing where laps draw apart, having come from where they close up, with the drift
        // reversed, means that a cycle was leapt over.
        if (!next ||
            (next->radius() > 1 && dot(next->gap, *step) < 0 && lap.multipliers.size() == 1)) {
            break;
        }
        lap = std::move(*next);
    }
    return lap;
}

bool attracts(const Lap& orbit, const Lap& lap, const Units& units) {
    const double margin = 1 - orbit.radius();
    if (margin <= neutralMargin) {
        return false;
    }
    // What the linearisation leaves unexplained must be too small to undo the contraction.
    const State offset = units.between(orbit.start, lap.start);
    const State predicted = plusMultiple(applied(orbit.returnMap, offset), -1, offset);
    const double surprise = lengthOf(plusMultiple(lap.gap, -1, predicted));
    return surprise <= 0.1 * margin * lengthOf(offset) || lengthOf(offset) < 1e-6 * orbit.extent;
}

}  // namespace meander
