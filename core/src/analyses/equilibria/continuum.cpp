#include "analyses/equilibria/continuum.h"

#include "analyses/equilibria/unproved_root.h"

namespace meander {
namespace {

// Lengths are in scaled variables, in which the region's sides are 1.
constexpr double longestStep = 0.01;
constexpr double shortestStep = 1e-7;
constexpr double leastTurnCosine = 0.995;
constexpr double chordError = 3e-4;
constexpr std::size_t mostPointsEachWay = 4000;

/// The root that lies `length` further along the last of the held directions, if there is one.
std::optional<State> rootAhead(SteadyEquations& equations, const State& from, double length,
                               std::span<const State> held) {
    const std::span<const double> scales = equations.scales();
    auto root = settleOnRoot(equations, movedAlong(from, held.back(), length, scales), held);
    return root && distanceBetween(from, *root, scales) < 4 * std::abs(length) ? root
                                                                               : std::nullopt;
}

/// A root a little way off, with another on the way, so that it is no mere neighbour.
std::optional<State> furtherRoot(SteadyEquations& equations, const State& root,
                                 std::vector<State> held) {
    const std::vector<State> directions = flatDirections(equations, root, held);
    held.emplace_back();
    for (const State& direction : directions) {
        held.back() = direction;
        for (const double length : {widestBlur, -widestBlur}) {
            auto further = rootAhead(equations, root, length, held);
            if (further && rootAhead(equations, root, 0.618 * length, held)) {
                return further;
            }
        }
    }
    return std::nullopt;
}

double distanceToChord(const State& from, const State& to, const State& state,
                       std::span<const double> scales) {
    double along = 0;
    double squaredLength = 0;
    for (std::size_t i = 0; i < state.size(); ++i) {
        const double chord = (to[i] - from[i]) / scales[i];
        along += chord * (state[i] - from[i]) / scales[i];
        squaredLength += chord * chord;
    }
    const double share = squaredLength > 0 ? std::clamp(along / squaredLength, 0.0, 1.0) : 0;
    double sum = 0;
    for (std::size_t i = 0; i < state.size(); ++i) {
        const double gap = (from[i] + share * (to[i] - from[i]) - state[i]) / scales[i];
        sum += gap * gap;
    }
    return std::sqrt(sum);
}

/// Where the curve crosses the region's boundary, between a root inside and one outside.
State exitPoint(SteadyEquations& equations, const Box& region, const State& inside,
                const State& outside) {
    const State clamped = clampedTo(region, outside);
    double share = 1;
    std::size_t face = 0;
    for (std::size_t i = 0; i < inside.size(); ++i) {
        const double own = (clamped[i] - inside[i]) / (outside[i] - inside[i]);
        if (clamped[i] != outside[i] && own < share) {
            share = own;
            face = i;
        }
    }
    State crossing(inside.size());
    std::ranges::transform(inside, outside, crossing.begin(),
                           [share](double a, double b) { return std::lerp(a, b, share); });
    crossing[face] = clamped[face];
    State normal(inside.size());
    normal[face] = 1;
    const auto root = settleOnRoot(equations, crossing, {&normal, 1});
    const bool near = root && distanceBetween(*root, crossing, equations.scales()) < longestStep;
    return near ? clampedTo(region, *root) : inside;
}

/// Starts with the root, and ends with it again if the curve closes.
RootCurve follow(SteadyEquations& equations, const Box& region, const State& root,
                 State direction) {
    const std::span<const double> scales = equations.scales();
    RootCurve curve{root};
    double step = widestBlur;
    while (step > shortestStep && curve.size() < mostPointsEachWay &&
           !equations.work().cancelled()) {
        const State last = curve.back();
        const auto next = rootAhead(equations, last, step, {&direction, 1});
        const State heading = next ? directionBetween(last, *next, scales) : State{};
        // A turn that a short step does not soften is a corner.
        if (!next || (dot(heading, direction) < leastTurnCosine && step > widestBlur / 16)) {
            step /= 2;
            continue;
        }
        const State inside = clampedTo(region, *next);
        if (distanceBetween(inside, *next, scales) > negligibleShare) {
            State end = exitPoint(equations, region, last, *next);
            if (distanceBetween(end, last, scales) > negligibleShare) {
                curve.push_back(std::move(end));
            }
            break;
        }
        if (curve.size() > 8 && distanceToChord(last, inside, root, scales) < step / 20) {
            curve.push_back(root);
            break;
        }
        curve.push_back(inside);
        direction = heading;
        step = std::min(longestStep, 1.5 * step);
    }
    return curve;
}

}  // namespace

Spread spreadOfRoots(SteadyEquations& equations, const State& root) {
    const auto further =
        root.size() <= mostUnknownsIfSingular ? furtherRoot(equations, root, {}) : std::nullopt;
    if (!further) {
        return {};
    }
    // Looking sideways from the further root tells a surface from two curves that cross here.
    const State direction = directionBetween(root, *further, equations.scales());
    const bool surface = furtherRoot(equations, *further, {direction}).has_value();
    return {surface ? Spread::Kind::Surface : Spread::Kind::Curve, direction};
}

RootCurve traceRootCurve(SteadyEquations& equations, const Box& region, const State& root,
                         const State& direction) {
    RootCurve forwards = follow(equations, region, root, direction);
    if (forwards.size() > 1 && forwards.back() == root) {
        return forwards;
    }
    State opposite = direction;
    std::ranges::transform(opposite, opposite.begin(), std::negate{});
    RootCurve curve = follow(equations, region, root, opposite);
    std::ranges::reverse(curve);
    curve.insert(curve.end(), forwards.begin() + 1, forwards.end());
    if (curve.back() < curve.front()) {
        std::ranges::reverse(curve);
    }
    return curve;
}

bool liesOn(const RootCurve& curve, const State& state, std::span<const double> scales) {
    for (std::size_t k = 0; k < curve.size(); ++k) {
        const State& next = curve[std::min(k + 1, curve.size() - 1)];
        if (distanceToChord(curve[k], next, state, scales) < chordError) {
            return true;
        }
    }
    return false;
}

}  // namespace meander
