#include "analyses/equilibria/box.h"

#include "numerics/mapped.h"

namespace meander {

State middleOf(const Box& box) {
    return mapped(box, &Interval::middle);
}

Box boxAround(const State& state, double share, double scaleShare, std::span<const double> scales) {
    Box box(state.size());
    for (std::size_t i = 0; i < box.size(); ++i) {
        box[i] = Interval(state[i]).widened(share * std::abs(state[i]) + scaleShare * scales[i]);
    }
    return box;
}

bool contains(const Box& outer, const Box& inner) {
    return std::ranges::equal(outer, inner, [](Interval a, Interval b) { return a.contains(b); });
}

bool contains(const Box& box, const State& state) {
    return std::ranges::equal(box, state, [](Interval a, double x) { return a.contains(x); });
}

bool overlap(const Box& a, const Box& b) {
    return std::ranges::equal(a, b,
                              [](Interval x, Interval y) { return !intersection(x, y).empty(); });
}

State clampedTo(const Box& box, State state) {
    for (std::size_t i = 0; i < box.size(); ++i) {
        state[i] = std::clamp(state[i], box[i].low, box[i].high) + 0.0;  // No negative zero.
    }
    return state;
}

double roundedWithin(double value, double tolerance) {
    if (std::abs(value) <= tolerance) {
        return 0;
    }
    // On a grid this coarse, few values are near a point by chance.
    const double exponent = std::ceil(std::log10(1000 * tolerance));
    const double power = std::pow(10.0, std::abs(exponent));
    const double rounded =
        exponent < 0 ? std::round(value * power) / power : std::round(value / power) * power;
    return std::abs(rounded - value) <= tolerance ? rounded : value;
}

State directionBetween(const State& from, const State& to, std::span<const double> scales) {
    const double length = distanceBetween(from, to, scales);
    State direction(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) {
        direction[i] = (to[i] - from[i]) / scales[i] / length;
    }
    return direction;
}

}  // namespace meander
