#include "analyses/cycles/orbit.h"

#include <fmt/format.h>

#include "analyses/cycles/attraction.h"
#include "analyses/cycles/section.h"

namespace meander {
namespace {

constexpr double orbitTolerance = 1e-11;
constexpr double returnDistance = 1e-5;   ///< Of the orbit's size; passages are only interpolated.
constexpr double pointExtent = 1e-7;      ///< Of the lap's size: a smaller orbit is an equilibrium.
constexpr double smallMultiplier = 1e-3;  ///< Below this, Liouville's formula is tried as well.
constexpr double unresolvedMultiplier = 1e-10;  ///< Below this, it is the more accurate.

/// The first time at which the orbit is back at its start.
double firstReturn(Flow& flow, const Shooting& shooting, const Lap& orbit, double strobe) {
    const Units& units = shooting.units();
    const auto isBack = [&](std::span<const double> state) {
        return units.distance(orbit.start, state) < returnDistance * orbit.extent;
    };
    if (shooting.fixedPeriod()) {
        const Path path = flow.follow(orbit.start, orbit.period,
                                      {.relativeTolerance = orbitTolerance, .every = strobe});
        for (std::size_t row = 1; row < path.rows(); ++row) {
            if ((path.rows() - 1) % row == 0 && isBack(path.row(row))) {
                return path.times[row];
            }
        }
        return orbit.period;
    }
    const Path path = flow.follow(orbit.start, 0.55 * orbit.period, orbitTolerance);
    for (const Passage& passage : Section(flow, orbit.start, units).passages(path)) {
        if (isBack(passage.state)) {
            return passage.time;
        }
    }
    return orbit.period;
}

/// Widens the ranges to the peaks and troughs between rows, on the cubic through each step.
void includeTurningPoints(std::vector<Range>& ranges, Flow& flow, const Path& path) {
    State before = flow.rates(path.row(0));
    for (std::size_t row = 1; row < path.rows(); ++row) {
        const State after = flow.rates(path.row(row), path.times[row]);
        const double length = path.times[row] - path.times[row - 1];
        for (std::size_t i = 0; i < path.width; ++i) {
            if ((before[i] < 0) == (after[i] < 0) || before[i] == after[i]) {
                continue;
            }
            const double value = cubicBetween({path.row(row - 1)[i], path.row(row)[i]},
                                              {length * before[i], length * after[i]},
                                              before[i] / (before[i] - after[i]));
            ranges[i] = {std::min(ranges[i].low, value), std::max(ranges[i].high, value)};
        }
        before = after;
    }
}

Stability stabilityOf(const Cycle& cycle, const Lap& orbit) {
    if (cycle.multipliers.empty()) {
        return Stability::Undecided;
    }
    if (std::abs(cycle.multipliers.front()) > 1 + neutralMargin) {
        return Stability::Unstable;
    }
    return orbit.radius() < 1 - neutralMargin ? Stability::Stable : Stability::Neutral;
}

std::string explain(const Cycle& cycle, const Lap& orbit, const Model& model, double strobe) {
    std::string period = fmt::format("period {:.6g}{}{}", cycle.period,
                                     model.timeUnit.empty() ? "" : " ", model.timeUnit);
    if (strobe > 0 && !model.discrete) {
        const auto multiple = std::lround(cycle.period / strobe);
        period += multiple == 1 ? ", that of the forcing"
                                : fmt::format(", {} times that of the forcing", multiple);
    }
    if (cycle.stability == Stability::Neutral) {
        return fmt::format(
            "The trajectory follows a closed orbit of {}. It is no limit cycle: nearby solutions "
            "keep to orbits of their own.",
            period);
    }
    const std::string opening = fmt::format("The trajectory tends to a {} of {}.",
                                            strobe > 0 ? "cycle" : "limit cycle", period);
    if (cycle.stability != Stability::Stable) {
        return opening + " It would leave if a variable that is now at rest were disturbed.";
    }
    if (orbit.radius() < 0.01) {
        return opening + " A small disturbance is all but gone after one period.";
    }
    return fmt::format("{} A small disturbance shrinks by {:.2g}% each period.", opening,
                       100 * (1 - orbit.radius()));
}

}  // namespace

std::optional<Lap> withLeastPeriod(Flow& flow, Shooting& shooting, Lap orbit, double strobe) {
    const double period = firstReturn(flow, shooting, orbit, strobe);
    if (period > 0.75 * orbit.period) {
        return orbit;
    }
    auto shorter = shooting.lap(orbit.start, period, Precision::Fine);
    if (!shorter || closes(*shorter, shooting.units())) {
        return shorter;
    }
    // Just past a doubling of the period, the shorter orbit is there but unstable.
    const auto corrected = shooting.correct(*shorter);
    return corrected && corrected->radius() < 1 ? corrected : orbit;
}

Cycle describeOrbit(Flow& flow, const Shooting& shooting, const Lap& orbit, double strobe) {
    const Model& model = flow.model();
    const Path path = flow.follow(orbit.start, orbit.period, {.relativeTolerance = orbitTolerance});
    std::vector<Range> ranges = path.ranges();
    if (!path.outcome.completed()) {
        return {.explanation = "A closed orbit is near, but it takes too much work to trace."};
    }
    if (model.discrete ? orbit.period < 2
                       : shooting.units().extent(ranges) < pointExtent * orbit.extent) {
        return {.explanation = fmt::format("The trajectory settles at {}.",
                                           model.discrete ? "a fixed point" : "an equilibrium")};
    }
    if (!model.discrete) {
        includeTurningPoints(ranges, flow, path);
    }
    Cycle cycle{.found = true,
                .period = orbit.period,
                .multipliers = shooting.allMultipliers(orbit),
                .ranges = ranges,
                .times = path.times};
    cycle.variables.resize(path.width);
    for (std::size_t i = 0; i < path.values.size(); ++i) {
        cycle.variables[i % path.width].push_back(path.values[i]);
    }
    if (strobe == 0 && cycle.multipliers.size() == 2 &&
        std::abs(cycle.multipliers[1]) < smallMultiplier) {
        // A relaxation cycle's second multiplier is far below the error of the monodromy matrix.
        if (const auto factor = flow.contraction(path); factor && *factor < unresolvedMultiplier) {
            cycle.multipliers[1] = *factor;
        }
    }
    cycle.stability = stabilityOf(cycle, orbit);
    cycle.explanation = explain(cycle, orbit, model, strobe);
    return cycle;
}

}  // namespace meander
