#include <benchmark/benchmark.h>

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/integrate/integrate_n_steps.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include "benchmarks/built_in.h"
#include "benchmarks/race.h"
#include "meander/basins.h"
#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/sweep.h"

namespace meander {
namespace {

namespace odeint = boost::numeric::odeint;
using State = std::array<double, 2>;

SweepOptions gridOf(std::size_t rows, Method method) {
    return {{{"th", {0.5, 4}, rows}, {"K", {400, 1200}, 64}}, {}, {.method = method}};
}

/// The final number of rabbits in each run. The tolerance is for Dormand-Prince.
std::vector<double> sweepByHand(const SweepOptions& options, double tolerance) {
    std::vector<double> finals;
    const std::vector<double> capacities = valuesOf(options.variations[1]);
    for (const double handling : valuesOf(options.variations[0])) {
        for (const double capacity : capacities) {
            const auto rates = [=](const State& at, State& rate, double /*time*/) {
                const double kills = 0.006 * at[0] / (1 + handling * 0.006 * at[0]);
                rate[0] = 0.16 * at[0] * (1 - at[0] / capacity) - kills * at[1];
                rate[1] = 0.05 * at[1] * (1 - at[1] / (0.6 * at[0]));
            };
            State state{200, 92};
            if (options.solver.method == Method::Rk4) {
                odeint::integrate_n_steps(odeint::runge_kutta4<State>(), rates, state, 0.0, 1.0,
                                          600);
            } else {
                odeint::integrate_adaptive(
                    odeint::make_controlled(0.0, tolerance, odeint::runge_kutta_dopri5<State>()),
                    rates, state, 0.0, 600.0, 1.0);
            }
            finals.push_back(state[0]);
        }
    }
    return finals;
}

double meanError(const std::vector<double>& found, const std::vector<double>& reference) {
    double sum = 0;
    for (std::size_t i = 0; i < found.size(); ++i) {
        sum += std::abs(found[i] / reference[i] - 1);
    }
    return sum / static_cast<double>(found.size());
}

/// `ratio` is Odeint's time on one core over ours on all. Odeint finds no extremes.
void sweepAgainstOdeint(benchmark::State& state, Method method) {
    const System system = builtIn("holling-tanner");
    const Conditions conditions = system.model().conditions();
    // Odeint's tolerance is scaled until its error on a sample of the runs is ours.
    const SweepOptions sample = gridOf(4, method);
    const std::vector<double> reference = sweepByHand(gridOf(4, Method::Auto), 1e-14);
    const double error = meanError(sweep(system, conditions, sample).final[0], reference);
    double tolerance = 1e-10;
    tolerance *= error / meanError(sweepByHand(sample, tolerance), reference);

    const SweepOptions options = gridOf(64, method);
    race(
        state, [&] { return sweepByHand(options, tolerance); },
        [&] { return sweep(system, conditions, options); });
    state.counters["error"] = error;
    state.counters["odeint_error"] = meanError(sweepByHand(sample, tolerance), reference);
}
BENCHMARK_CAPTURE(sweepAgainstOdeint, rk4, Method::Rk4)
    ->Iterations(7)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sweepAgainstOdeint, auto, Method::Auto) -> Iterations(4)
    -> Unit(benchmark::kMillisecond);

/// `ratio` is the time for 40,960 runs over that for 4,096.
void sweepOfTenTimesTheRuns(benchmark::State& state, Method method) {
    const System system = builtIn("holling-tanner");
    const Conditions conditions = system.model().conditions();
    race(
        state, [&] { return sweep(system, conditions, gridOf(640, method)); },
        [&] { return sweep(system, conditions, gridOf(64, method)); });
}
BENCHMARK_CAPTURE(sweepOfTenTimesTheRuns, rk4, Method::Rk4)
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sweepOfTenTimesTheRuns, auto, Method::Auto) -> Iterations(3)
    -> Unit(benchmark::kMillisecond);

/// `ratio` is the time to refine to 400x500 over that for the first 48x64, with 65 times fewer
/// cells.
void basins(benchmark::State& state, std::string_view id) {
    const System system = builtIn(id);
    const Conditions conditions = system.model().conditions();
    const std::vector<Range> region = regionAround(system.model(), solve(system, conditions));
    const Plane plane{.x = region[0], .y = region[1]};
    const auto first = [&] { return findBasins(system, conditions, plane, {48, 64}); };
    const Basins coarse = first();
    race(
        state,
        [&] {
            return findBasins(system, conditions, plane, {400, 500}, &coarse);
        },
        first);
}
BENCHMARK_CAPTURE(basins, competition, "competition")->Iterations(5)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(basins, pendulum, "pendulum")->Iterations(5)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(basins, hollingTanner, "holling-tanner")
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(basins, lotkaVolterra, "lotka-volterra")
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
