#include <sstream>

#include "benchmarks/built_in.h"
#include "benchmarks/race.h"
#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

/// Logistic patches in a ring, with migration between neighbours.
Model ringOf(std::int64_t patches) {
    std::ostringstream text;
    text << "d = 0.3\nt in [0, 10]\n";
    for (std::int64_t i = 0; i < patches; ++i) {
        text << 'x' << i << "' = x" << i << "*(1 - x" << i << ") + d*(x" << (i + 1) % patches
             << " + x" << (i + patches - 1) % patches << " - 2*x" << i << ")\nx" << i << "(0) = 0."
             << 1 + i % 5 << '\n';
    }
    return parseModel(text.str()).model.value();
}

std::uint64_t run(const System& system, Method method, double steps) {
    const Conditions conditions = system.model().conditions();
    SolveOptions options{.method = method, .every = conditions.span.width() / 10};
    if (hasFixedStep(method)) {
        options.dt = conditions.span.width() / steps;
    }
    return solve(system, conditions, options).summary.steps;
}

void tenTimesTheSteps(benchmark::State& state) {
    const System system = builtIn("holling-tanner");
    race(
        state, [&] { return run(system, Method::Rk4, 1e6); },
        [&] { return run(system, Method::Rk4, 1e5); });
}
BENCHMARK(tenTimesTheSteps);

void tenTimesTheVariables(benchmark::State& state, Method method) {
    const System large(ringOf(10 * state.range(0)));
    const System small(ringOf(state.range(0)));
    race(
        state, [&] { return run(large, method, 1000); }, [&] { return run(small, method, 1000); });
}
BENCHMARK_CAPTURE(tenTimesTheVariables, rk4, Method::Rk4)->Arg(5)->Arg(20)->Arg(200);
BENCHMARK_CAPTURE(tenTimesTheVariables, auto, Method::Auto) -> Arg(5) -> Arg(20) -> Arg(200);
BENCHMARK_CAPTURE(tenTimesTheVariables, rk45, Method::Rk45)->Arg(5)->Arg(20)->Arg(200);

/// What the first short run of a System costs beyond the second, as a share of 5 ms.
void compilingMachineCode(benchmark::State& state, const Model& model, Method method) {
    double first = HUGE_VAL;
    double second = HUGE_VAL;
    Conditions conditions = model.conditions();
    conditions.span.high /= 1000;
    while (state.KeepRunning()) {
        const System system(model);
        const auto once = [&] {
            return solve(system, conditions, {.method = method, .every = conditions.span.high});
        };
        first = std::min(first, secondsFor(once));
        second = std::min(second, secondsFor(once));
    }
    state.counters["seconds"] = first - second;
    state.counters["ratio"] = (first - second) / 5e-3;
}
BENCHMARK_CAPTURE(compilingMachineCode, rk4, builtIn("holling-tanner").model(), Method::Rk4);
BENCHMARK_CAPTURE(compilingMachineCode, rk45, builtIn("holling-tanner").model(), Method::Rk45);
BENCHMARK_CAPTURE(compilingMachineCode, auto, builtIn("holling-tanner").model(), Method::Auto);
BENCHMARK_CAPTURE(compilingMachineCode, autoWith20Variables, ringOf(20), Method::Auto);
BENCHMARK_CAPTURE(compilingMachineCode, rk45With20Variables, ringOf(20), Method::Rk45);
BENCHMARK_CAPTURE(compilingMachineCode, rk4With2000Variables, ringOf(2000), Method::Rk4);

}  // namespace
}  // namespace meander
