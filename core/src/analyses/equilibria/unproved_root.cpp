#include "analyses/equilibria/unproved_root.h"

namespace meander {
namespace {

/// In scaled variables. Roots without a proof are not placed well enough to be parted below this.
constexpr double narrowestGap = 1e-6;
constexpr double finestBlur = 1e-11;  ///< In scales: the least neighbourhood of a root looked at.
constexpr double widerReach = 1e-7;   ///< A far wider one, over which bounds should be wider.
constexpr std::array decimalTolerances{1e-6, 1e-8, 1e-11};  ///< In scales, shortest decimal first.

bool vanishes(SteadyEquations& equations, const State& state) {
    const auto mayBeZero = [](const Enclosure& r) { return r.values.contains(0); };
    return allFinite(state) &&
           std::ranges::all_of(
               equations.residualsOver(boxAround(state, manyRoundings, 0, equations.scales())),
               mayBeZero) &&
           allFinite(equations.rates(state));
}

/// Bounds on a continuous function close in as the box shrinks; at a pole or a jump they do not.
bool isContinuousAt(SteadyEquations& equations, const State& state) {
    const auto over = [&](double share) {
        return equations.residualsOver(boxAround(state, share, share / 100, equations.scales()));
    };
    const std::vector<Enclosure> near = over(finestBlur);
    return std::ranges::all_of(near, &Enclosure::continuous) ||
           std::ranges::equal(
               near, over(widerReach), [](const Enclosure& inner, const Enclosure& outer) {
                   return inner.continuous() || (inner.values.bounded() &&
                                                 inner.values.width() <= outer.values.width() / 2);
               });
}

/// Whether a rate is lost in rounding whichever variable moves, as 1 - tanh(x) is for large x.
bool hasFadedAway(SteadyEquations& equations, const State& state) {
    const auto isLost = [](const Enclosure& r) { return r.values.contains(0) && r.values != 0; };
    std::vector<bool> faded;
    std::ranges::transform(equations.residualsAt(state), std::back_inserter(faded), isLost);
    const auto any = [&] { return std::ranges::find(faded, true) != faded.end(); };
    for (std::size_t j = 0; j < state.size() && any() && !equations.work().cancelled(); ++j) {
        const auto movedBy = [&](double share) {
            State moved = state;
            moved[j] += share * equations.scales()[j];
            return equations.residualsAt(moved);
        };
        const std::vector<Enclosure> below = movedBy(-0.0137);
        const std::vector<Enclosure> above = movedBy(0.0137);
        for (std::size_t i = 0; i < faded.size(); ++i) {
            faded[i] = faded[i] && (isLost(below[i]) || isLost(above[i]));
        }
    }
    return any();
}

State withShortDecimals(SteadyEquations& equations, const State& root) {
    for (const double share : decimalTolerances) {
        State rounded = root;
        for (std::size_t i = 0; i < root.size(); ++i) {
            rounded[i] = roundedWithin(root[i], share * equations.scales()[i]);
        }
        if (vanishes(equations, rounded) && sameRoot(equations, root, rounded)) {
            return rounded;
        }
    }
    return root;
}

}  // namespace

std::optional<State> credibleRoot(SteadyEquations& equations, const State& state) {
    State root = state;
    for (std::size_t i = 0; i < root.size(); ++i) {
        root[i] = std::abs(root[i]) < formulaRounding * equations.scales()[i] ? 0 : root[i];
    }
    if (!vanishes(equations, root)) {
        if (root == state || !vanishes(equations, state)) {
            return std::nullopt;
        }
        root = state;
    }
    const bool credible = isContinuousAt(equations, root) && !hasFadedAway(equations, root);
    return credible ? std::optional(root) : std::nullopt;
}

std::optional<State> settleOnRoot(SteadyEquations& equations, State start,
                                  std::span<const State> held) {
    return credibleRoot(equations, minimiseResiduals(equations, std::move(start), held));
}

bool sameRoot(SteadyEquations& equations, const State& a, const State& b) {
    const std::span<const double> scales = equations.scales();
    const double distance = distanceBetween(a, b, scales);
    if (distance < narrowestGap || distance > widestBlur) {
        return distance < narrowestGap;
    }
    const State direction = directionBetween(a, b, scales);
    const State between = movedAlong(a, direction, 0.43 * distance, scales);
    return vanishes(equations, between) ||
           vanishes(equations, minimiseResiduals(equations, between, {&direction, 1}));
}

State sharpened(SteadyEquations& equations, const State& root) {
    if (root.size() > mostUnknownsIfSingular) {
        return root;
    }
    const State direction = flatDirections(equations, root).front();
    const auto pointAt = [&](double offset) {
        return minimiseResiduals(equations, movedAlong(root, direction, offset, equations.scales()),
                                 {&direction, 1});
    };
    const auto blurTowards = [&](double offset) {
        while (std::abs(offset) < widestBlur && vanishes(equations, pointAt(offset))) {
            offset *= 4;
        }
        return offset;
    };
    const auto steepness = [&](double offset) {
        return std::abs(determinantOf(equations.jacobian(pointAt(offset))));
    };
    Interval blur{blurTowards(-negligibleShare), blurTowards(negligibleShare)};
    while (blur.width() > finestBlur) {
        const double left = std::lerp(blur.low, blur.high, 0.4);
        const double right = std::lerp(blur.low, blur.high, 0.6);
        blur = steepness(left) < steepness(right) ? Interval{blur.low, right}
                                                  : Interval{left, blur.high};
    }
    const State flattest = pointAt(blur.middle());
    return withShortDecimals(equations, credibleRoot(equations, flattest).value_or(root));
}

}  // namespace meander
