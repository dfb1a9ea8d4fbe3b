#include "analyses/equilibria/classification.h"

#include <fmt/format.h>

#include "analyses/equilibria/closed_orbits.h"
#include "analyses/equilibria/explanation.h"

namespace meander {
namespace {

constexpr std::size_t mostVariablesForEigenvalues = 300;
constexpr std::array limitOffsets{1e-13, -1e-13, 1e-12, -1e-12, 1e-11, -1e-11};  ///< In scales.
constexpr double limitSpread = 1e-4;     ///< Of the greatest entry: values this close have a limit.
constexpr double sameEigenvalue = 1e-6;  ///< Relative. Rounding splits a double one by less.
constexpr double sameEigenvector = 1e-4;  ///< In each entry, of which the largest is 1.

bool has(std::span<const Mode> modes, Trend trend) {
    return std::ranges::find(modes, trend, &Mode::trend) != modes.end();
}

/// The formula for a slope can be 0/0 where the slope itself exists, as for x sqrt(x^2 + y^2) at
/// the origin. If the values close by agree, their limit takes its place.
void fillInLimits(SteadyEquations& equations, const State& state, Linearisation& linear) {
    const std::span<double> entries = linear.jacobian.entries();
    if (std::ranges::none_of(entries, [](double entry) { return std::isnan(entry); })) {
        return;
    }
    Box nearby(entries.size(), Interval::none());
    double phase = 0;
    for (const double length : limitOffsets) {
        State direction(state.size());
        std::ranges::generate(direction, [&] { return std::abs(std::sin(phase += 2.4)); });
        const Matrix near =
            equations.rateJacobian(movedAlong(state, direction, length, equations.scales()));
        for (std::size_t k = 0; k < entries.size(); ++k) {
            if (const double slope = near.entries()[k]; std::isfinite(slope)) {
                nearby[k] = hull(nearby[k], slope);
            }
        }
    }
    const double size = std::ranges::max(nearby, {}, [](Interval values) {
                            return values.empty() ? 0 : values.magnitude();
                        }).magnitude();
    for (std::size_t k = 0; k < entries.size(); ++k) {
        if (std::isnan(entries[k]) && !nearby[k].empty() &&
            nearby[k].width() <= limitSpread * size) {
            linear.errors.entries()[k] = nearby[k].width();
            entries[k] = roundedWithin(nearby[k].middle(), nearby[k].width());
        }
    }
}

Linearisation linearise(SteadyEquations& equations, const State& state, const Box& enclosure) {
    Linearisation linear{equations.rateJacobian(state), Matrix(state.size(), state.size()),
                         equations.model().discrete};
    for (const auto& [row, column, slope] : equations.rateJacobianOver(enclosure)) {
        if (slope.values.bounded()) {
            linear.errors(row, column) = slope.values.width() / 2;
            if (slope.regularity == Regularity::MayJump) {
                // At a kink the mean of the two sides' slopes is taken.
                linear.jacobian(row, column) = slope.values.middle();
            }
        }
    }
    fillInLimits(equations, state, linear);
    return linear;
}

/// Level modes that share an eigenvector resonate, and then grow although they are linear.
bool resonate(std::span<const Mode> modes) {
    const auto alike = [](const Mode& a, const Mode& b) {
        return a.trend == Trend::Level &&
               std::abs(a.pair.value - b.pair.value) <= sameEigenvalue * std::abs(a.pair.value) &&
               std::ranges::equal(a.pair.vector, b.pair.vector, [](auto x, auto y) {
                   return std::abs(std::abs(x) - std::abs(y)) < sameEigenvector;
               });
    };
    for (std::size_t i = 0; i < modes.size(); ++i) {
        if (std::ranges::any_of(modes.first(i),
                                [&](const Mode& m) { return alike(modes[i], m); })) {
            return true;
        }
    }
    return false;
}

bool isNeutral(SteadyEquations& equations, const Equilibrium& equilibrium,
               std::span<const Mode> modes) {
    const bool discrete = equations.model().discrete;
    const bool centre = equilibrium.type == EquilibriumType::Centre;
    if (equations.linear()) {
        return (centre || discrete) && !resonate(modes);
    }
    return centre && !discrete && orbitsSeemClosed(equations, equilibrium.state, modes);
}

/// By the theorem of Gershgorin (1931): each eigenvalue is in a disc round a diagonal entry.
Stability stabilityFromDiscs(const Linearisation& linear) {
    const Matrix& jacobian = linear.jacobian;
    for (std::size_t i = 0; i < jacobian.rows(); ++i) {
        double growth = growthOf(jacobian(i, i), linear.discrete);
        for (std::size_t j = 0; j < jacobian.columns(); ++j) {
            growth += linear.errors(i, j) + (j == i ? 0 : std::abs(jacobian(i, j)));
        }
        if (!(growth < -negligibleShare * std::abs(jacobian(i, i)))) {
            return Stability::Undecided;
        }
    }
    return Stability::Stable;
}

EquilibriumType typeOf(std::span<const Mode> modes) {
    const auto isFlat = [](const Mode& mode) {
        return mode.trend == Trend::Level && !mode.turns();
    };
    if (std::ranges::any_of(modes, isFlat)) {
        return EquilibriumType::Degenerate;
    }
    if (has(modes, Trend::Grows) && has(modes, Trend::Decays)) {
        return EquilibriumType::Saddle;
    }
    if (has(modes, Trend::Level)) {
        return EquilibriumType::Centre;
    }
    return std::ranges::any_of(modes, &Mode::turns) ? EquilibriumType::Spiral
                                                    : EquilibriumType::Node;
}

/// What linearisation alone can tell: never Neutral.
Stability stabilityOf(std::span<const Mode> modes) {
    if (has(modes, Trend::Grows)) {
        return Stability::Unstable;
    }
    return has(modes, Trend::Level) ? Stability::Undecided : Stability::Stable;
}

}  // namespace

Equilibrium classify(SteadyEquations& equations, const State& state, const Box& enclosure) {
    const std::size_t count = state.size();
    const Linearisation linear = linearise(equations, state, enclosure);
    Equilibrium equilibrium{.state = state};
    for (std::size_t i = 0; i < count; ++i) {
        const std::span<const double> row = linear.jacobian.row(i);
        equilibrium.jacobian.emplace_back(row.begin(), row.end());
    }
    if (count > mostVariablesForEigenvalues) {
        equilibrium.type = EquilibriumType::Unknown;
        equilibrium.stability = stabilityFromDiscs(linear);
        equilibrium.explanation = fmt::format(
            "With more than {} variables the eigenvalues are not computed, so the type is unknown.",
            mostVariablesForEigenvalues);
        return equilibrium;
    }
    equations.work().spend(3000 + 20 * count * count * count);
    const auto modes = modesOf(linear, equations.conservations());
    if (!modes) {
        equilibrium.type = EquilibriumType::Degenerate;
        equilibrium.explanation =
            "A slope is infinite or undefined here, so linearisation cannot decide.";
        return equilibrium;
    }
    std::ranges::transform(*modes, std::back_inserter(equilibrium.eigenpairs), &Mode::pair);
    equilibrium.type = typeOf(*modes);
    equilibrium.stability = stabilityOf(*modes);
    if (equilibrium.stability == Stability::Undecided &&
        isNeutral(equations, equilibrium, *modes)) {
        equilibrium.stability = Stability::Neutral;
    }
    equilibrium.explanation = explain(equations.model(), equilibrium, *modes);
    return equilibrium;
}

Stability stabilityAcrossCurve(SteadyEquations& equations, const State& state) {
    const Linearisation linear =
        linearise(equations, state, boxAround(state, negligibleShare, 0, equations.scales()));
    auto modes = modesOf(linear, equations.conservations());
    if (!modes) {
        return Stability::Undecided;
    }
    modes->erase(std::ranges::min_element(*modes, {}, [&](const Mode& mode) {
        return std::abs(mode.pair.value - (linear.discrete ? 1.0 : 0.0));
    }));
    return modes->empty() ? Stability::Neutral : stabilityOf(*modes);
}

}  // namespace meander
