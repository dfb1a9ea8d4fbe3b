#include "analyses/equilibria/closed_orbits.h"

#include <numbers>

#include "numerics/runge_kutta.h"

namespace meander {
namespace {

using Complex = std::complex<double>;

constexpr std::size_t mostVariablesToMirror = 12;
constexpr int stepsPerTurn = 768;
constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double firstRadius = 1e-7;  ///< In scales: small enough for the motion to be linear.
constexpr double closedDrift = 1e-9;  ///< Of log(radius) in a turn: less is the method's error.

/// Whether mirroring the variables in a bit mask about the centre makes solutions run backwards.
bool reverses(SteadyEquations& equations, const State& centre, unsigned mirrored) {
    const auto signOf = [mirrored](std::size_t i) { return (mirrored >> i & 1U) != 0 ? -1 : 1; };
    int compared = 0;
    double phase = 0;
    for (const double reach : {0.3, 0.1, 0.01, 0.5, 3.0, 100.0}) {
        State point = centre;
        State image = centre;
        for (std::size_t i = 0; i < centre.size(); ++i) {
            const double offset = reach * std::sin(phase += 2.4) * equations.scales()[i];
            point[i] += offset;
            image[i] += signOf(i) * offset;
        }
        const std::vector<double> here = equations.rates(point);
        const std::vector<double> there = equations.rates(image);
        const std::vector<double> roundings = equations.roundings(point);
        for (std::size_t i = 0; i < centre.size(); ++i) {
            const double mismatch = std::abs(here[i] + signOf(i) * there[i]);
            if (mismatch > formulaRounding * std::abs(here[i]) + 16 * roundings[i]) {
                return false;
            }
        }
        compared += std::isfinite(dot(here, there)) ? 1 : 0;
    }
    return compared >= 2;
}

bool isReversible(SteadyEquations& equations, const State& centre) {
    const unsigned masks = centre.size() <= mostVariablesToMirror ? 1U << centre.size() : 0;
    for (unsigned mirrored = 1; mirrored < masks; ++mirrored) {
        if (reverses(equations, centre, mirrored)) {
            return true;
        }
    }
    return false;
}

/// The plane of the centre, in which state = centre + Re(z v) for the eigenvector v. The linear
/// motion is then z' = i omega z.
class CentrePlane {
public:
    CentrePlane(SteadyEquations& equations, const State& centre, const Eigenpair& pair)
        : equations_(&equations), centre_(&centre), pair_(&pair) {
        double best = 0;
        for (std::size_t i = 0; i < centre.size(); ++i) {
            reach_ = std::min(reach_, equations.scales()[i] / std::abs(pair.vector[i]));
            for (std::size_t j = 0; j < i; ++j) {
                const double area =
                    std::abs(minor(i, j)) / equations.scales()[i] / equations.scales()[j];
                if (area > best) {
                    best = area;
                    axes_ = {i, j};
                }
            }
        }
    }

    /// A radius at which the nonlinear terms are strong enough to show, but orbits still go round.
    [[nodiscard]] double testRadius() const {
        double radius = firstRadius * reach_;
        while (radius < 1e4 * reach_ && isNearlyLinear(1.5 * radius)) {
            radius *= 1.5;
        }
        return radius;
    }

    /// The change of log(radius) in one turn, by Runge and Kutta's method with the angle as time.
    [[nodiscard]] double driftPerTurn(double radius) const {
        const auto slope = [&](double angle, const double* drift, double* result) {
            const Complex rate = relativeRate(std::polar(radius * std::exp(*drift), angle));
            *result = rate.real() / rate.imag();
        };
        constexpr double step = fullTurn / stepsPerTurn;
        RungeKutta<double> method(rk4Tableau, 1);
        double drift = 0;
        for (int k = 0; k < stepsPerTurn && std::abs(drift) < 10; ++k) {
            method.step(slope, k * step, step, &drift, &drift);
        }
        return drift;
    }

private:
    [[nodiscard]] double minor(std::size_t i, std::size_t j) const {
        return (pair_->vector[i] * std::conj(pair_->vector[j])).imag();
    }

    /// z'/z.
    [[nodiscard]] Complex relativeRate(Complex z) const {
        State state = *centre_;
        for (std::size_t i = 0; i < state.size(); ++i) {
            state[i] += (z * pair_->vector[i]).real();
        }
        const std::vector<double> rates = equations_->rates(state);
        const auto [i, j] = axes_;
        const Complex mixed =
            rates[j] * std::conj(pair_->vector[i]) - rates[i] * std::conj(pair_->vector[j]);
        return Complex(0, 1) * mixed / minor(i, j) / z;
    }

    [[nodiscard]] bool isNearlyLinear(double radius) const {
        for (int k = 0; k < 7; ++k) {
            const Complex rate = relativeRate(std::polar(radius, fullTurn * k / 7));
            if (!(std::abs(rate / pair_->value - 1.0) < 0.2)) {
                return false;
            }
        }
        return true;
    }

    SteadyEquations* equations_;
    const State* centre_;
    const Eigenpair* pair_;
    std::array<std::size_t, 2> axes_{};
    double reach_ = std::numeric_limits<double>::infinity();
};

}  // namespace

bool orbitsSeemClosed(SteadyEquations& equations, const State& centre,
                      std::span<const Mode> modes) {
    if (isReversible(equations, centre)) {
        return true;
    }
    if (modes.size() != 2) {
        return false;
    }
    // Two radii, since one might happen to be that of a limit cycle.
    const CentrePlane plane(equations, centre, modes[0].pair);
    const double radius = plane.testRadius();
    return std::abs(plane.driftPerTurn(radius)) < closedDrift &&
           std::abs(plane.driftPerTurn(0.6 * radius)) < closedDrift;
}

}  // namespace meander
