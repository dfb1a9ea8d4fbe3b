#include <utility>

#include "benchmarks/built_in.h"
#include "benchmarks/equal_error.h"
#include "benchmarks/peers/vectorised.h"
#include "core/environment.h"
#include "meander/basins.h"
#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/sweep.h"
#include "run/lanes/kernels.h"

namespace meander {
namespace {

SweepOptions gridOf(std::size_t rows, Method method) {
    return {{{"th", {0.5, 4}, rows}, {"K", {400, 1200}, 64}}, {}, {.method = method}};
}

/// Whether our lanes, once limited to the benchmark's number of bits, have that many.
bool hasVectors(benchmark::State& state) {
    const bool has = std::cmp_equal(64 * chosenKernels().width, state.range(0));
    if (!has) {
        state.SkipWithError("The processor has no vectors of this width.");
    }
    return has;
}

SweepOptions capacities(std::size_t runs, SolveOptions solver) {
    return {{{"K", {400, 1200}, runs}}, {}, solver};
}

/// The final number of rabbits in each run.
std::vector<double> loopOfOdeint(std::size_t runs, peers::OdeintMethod method, double tolerance) {
    std::vector<double> finals = valuesOf(capacities(runs, {}).variations[0]);
    for (double& value : finals) {
        const peers::Odeint<peers::HollingTanner> odeint{{{0.16, 0.05, 0.006, 0.6, 2, value}},
                                                         {200, 92}};
        value = odeint.adaptively(method, tolerance)[0];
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

/// `ratio` is our time over that of hand-written vector code. Both use all cores, and keep the
/// extremes.
void sweepAgainstVectorised(benchmark::State& state) {
    const EnvironmentSetting limit("MEANDER_VECTOR_BITS", std::to_string(state.range(0)));
    if (!hasVectors(state)) {
        return;
    }
    const System system = builtIn("holling-tanner");
    const SweepOptions options = capacities(4096, {.method = Method::Rk4, .dt = 0.1});
    const std::vector<double> values = valuesOf(options.variations[0]);
    std::vector<peers::RunEnd> ends(values.size());
    const auto ours = [&] { return sweep(system, system.model().conditions(), options); };
    race(state, ours, [&] {
        peers::sweepVectorised(static_cast<int>(state.range(0)), values, 6000, 0.1, ends);
        return ends.back().extremes;
    });
    state.counters["difference"] = std::abs(ours().final[0].back() / ends.back().rabbits - 1);
}
BENCHMARK(sweepAgainstVectorised)
    ->ArgName("bits")
    ->Arg(256)
    ->Arg(512)
    ->Iterations(7)
    ->Unit(benchmark::kMillisecond);

/// `ratio` is the time of Odeint's quickest method on one core over ours on all, at equal error in
/// a sample of the runs. Odeint finds no extremes.
void sweepAgainstOdeint(benchmark::State& state) {
    constexpr std::size_t sample = 32;
    const EnvironmentSetting limit("MEANDER_VECTOR_BITS", std::to_string(state.range(0)));
    if (!hasVectors(state)) {
        return;
    }
    const System system = builtIn("holling-tanner");
    const auto ours = [&](std::size_t runs) {
        return sweep(system, system.model().conditions(), capacities(runs, {}));
    };
    const std::vector<double> exact = loopOfOdeint(sample, peers::OdeintMethod::Fehlberg78, 1e-15);
    const double error = meanError(ours(sample).final[0], exact);
    const auto theirs = quickestOdeint(state, [&](peers::OdeintMethod method) {
        const double tolerance = loosestTolerance(error, [&](double trial) {
            return meanError(loopOfOdeint(sample, method, trial), exact);
        });
        return [=] { return loopOfOdeint(4096, method, tolerance); };
    });
    race(state, theirs, [&] { return ours(4096); });
    state.counters["error"] = error;
}
BENCHMARK(sweepAgainstOdeint)
    ->ArgName("bits")
    ->Arg(256)
    ->Arg(512)
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);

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
