#include "benchmarks/peers/cvode_network.h"
#include "benchmarks/race.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

/// `ratio` is our time at the defaults over that of CVODE with its quickest linear solver, at the
/// loosest tolerance that ends as close to the truth in every species. Both give only the end.
void networkAgainstCvode(benchmark::State& state) {
    constexpr double floor = 1e-8;  // Below every species.
    const RandomNetwork network(state.range(0));
    const System system(parseModel(network.text()).model.value());
    const auto ours = [&] {
        const Trajectory run = solve(system, system.model().conditions(), {.every = network.until});
        std::vector<double> last(run.variables.size());
        std::ranges::transform(run.variables, last.begin(),
                               [](const auto& column) { return column.back(); });
        return last;
    };
    const std::vector<double> exact =
        peers::solveByCvode(network, peers::cvodeSolvers().front(), 1e-13, floor);
    const auto errorOf = [&](const std::vector<double>& last) {
        double worst = 0;
        for (std::size_t i = 0; i < last.size(); ++i) {
            worst = std::max(worst, std::abs(last[i] - exact[i]) / (exact[i] + floor));
        }
        return worst;
    };
    const double error = errorOf(ours());

    std::string_view quickest;
    double tolerance = 0;
    double least = HUGE_VAL;
    for (const std::string_view solver : peers::cvodeSolvers()) {
        // Finer tolerances only take longer, so one that is already too slow ends the search.
        double seconds = 0;
        double trial = 30 * error;
        while (seconds < least && trial > 1e-13) {
            std::vector<double> last;
            seconds = secondsFor(
                [&] { return last = peers::solveByCvode(network, solver, trial, floor); });
            if (errorOf(last) <= error && seconds < least) {
                std::tie(quickest, tolerance, least) = std::tuple(solver, trial, seconds);
            }
            trial /= 3;
        }
        state.counters[std::string(solver)] = seconds;
    }
    if (quickest.empty()) {
        state.SkipWithError("CVODE did not reach our error.");
        return;
    }
    race(state, ours, [&] { return peers::solveByCvode(network, quickest, tolerance, floor); });
    state.counters["error"] = error;
    state.SetLabel(std::string(quickest));
}
BENCHMARK(networkAgainstCvode)->Arg(500)->Iterations(3)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
