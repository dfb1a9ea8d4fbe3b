#include <benchmark/benchmark.h>

#include <cmath>

#include "benchmarks/built_in.h"
#include "meander/catalogue.h"
#include "meander/cycle.h"
#include "meander/language.h"
#include "meander/portrait.h"

namespace meander {
namespace {

std::array<Range, 2> regionOf(const Model& model) {
    return {model.variables[0].region.value(), model.variables[1].region.value()};
}

void cycleSearch(benchmark::State& state, std::string_view id) {
    const System system = builtIn(id);
    const Conditions conditions = system.model().conditions();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(findCycle(system, conditions));
    }
}
BENCHMARK_CAPTURE(cycleSearch, hollingTanner, "holling-tanner")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleSearch, lotkaVolterra, "lotka-volterra")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleSearch, herring, "herring")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleSearch, lorenz, "lorenz")->Unit(benchmark::kMillisecond);

void separatrices(benchmark::State& state) {
    const System system = builtIn("competition");
    const Conditions conditions = system.model().conditions();
    // The Jacobian there is [[0, -0.816], [-1.25, 0]].
    const double rate = std::sqrt(1.02);
    const Equilibrium saddle{.state = {4.08, 5},
                             .eigenpairs = {{rate, {-0.816, rate}}, {-rate, {0.816, rate}}}};
    const auto region = regionOf(system.model());
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(findSeparatrices(system, conditions, saddle, region));
    }
}
BENCHMARK(separatrices)->Unit(benchmark::kMillisecond);

void flowRegions(benchmark::State& state) {
    const System system = builtIn("holling-tanner");
    const Conditions conditions = system.model().conditions();
    const auto [x, y] = regionOf(system.model());
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(findFlowRegions(system, conditions, {.x = x, .y = y}));
    }
}
BENCHMARK(flowRegions)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
