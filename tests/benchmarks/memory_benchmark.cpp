#include <benchmark/benchmark.h>

#include <algorithm>

#include "benchmarks/heap.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

/// The most that a thinned run adds to the heap, sampled at each report of progress and at the end.
double peakBytes(const System& system, double steps) {
    constexpr double dt = 0.01;
    Conditions conditions = system.model().conditions();
    conditions.span = {0, steps * dt};
    const double before = bytesAllocated();
    double peak = before;
    const Trajectory run =
        solve(system, conditions, {.method = Method::Rk4, .dt = dt, .mostRows = 100'000},
              {.progress = [&](double) { peak = std::max(peak, bytesAllocated()); }});
    benchmark::DoNotOptimize(run.times.data());
    return std::max(peak, bytesAllocated()) - before;
}

/// `ratio` is the peak memory of 1e8 steps over that of 1e7.
void thinnedRunMemory(benchmark::State& state) {
    const System system(parseModel("x' = v\nv' = -x\nx(0) = 1\nv(0) = 0").model.value());
    while (state.KeepRunning()) {
        const double shorter = peakBytes(system, 1e7);
        const double longer = peakBytes(system, 1e8);
        state.counters["bytes"] = longer;
        state.counters["ratio"] = longer / shorter;
    }
}
BENCHMARK(thinnedRunMemory)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace meander
