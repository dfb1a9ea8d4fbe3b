#include "meander/fit.h"

#include <benchmark/benchmark.h>

#include <cmath>

#include "benchmarks/race.h"
#include "core/analyses/fitting/tabled.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander {
namespace {

void timeFit(benchmark::State& state, std::string_view id, const Observations& observations,
             const FitOptions& options) {
    const Model model = parseModel(findBuiltInModel(id).value().text).model.value();
    while (state.KeepRunning()) {
        state.counters["rss"] =
            fit(System(model), model.conditions(), observations, options).misfit.rss;
    }
}

/// The Hudson's Bay Company's pelts from 1900 to 1920, in thousands.
void fitLynxAndHare(benchmark::State& state) {
    const Model model = parseModel(findBuiltInModel("lotka-volterra").value().text).model.value();
    const DataTable pelts = readData(sampleDataOf("lynx-hare"));
    timeFit(state, "lotka-volterra",
            observationsOf(model, model.span, pelts, {0, {{"N", 1}, {"P", 2}}}),
            {.free = {{"a"}, {"b"}, {"c"}, {"d"}, {"N"}, {"P"}}});
}
BENCHMARK(fitLynxAndHare)->Unit(benchmark::kMillisecond)->UseRealTime();

void fitManyRows(benchmark::State& state) {
    Observations::Series counts{"X"};
    for (std::int64_t row = 0; row < state.range(0); ++row) {
        const auto number = static_cast<double>(row);
        const double time = 50 * number / static_cast<double>(state.range(0));
        counts.times.push_back(time);
        counts.values.push_back(300 / (1 + 59 * std::exp(-0.2 * time)) + std::sin(number));
    }
    timeFit(state, "logistic", {{counts}, counts.times.back()}, {.free = {{"r"}, {"K"}, {"X"}}});
}
BENCHMARK(fitManyRows)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond)->UseRealTime();

/// `first` is with the profiles of beta, gamma and R0, and `second` without. Both compile the
/// model.
void fitWeeklyCases(benchmark::State& state) {
    const auto fitted = [](bool profile) {
        return Tabled(std::string(weeklySir) + "observe cases ~ poisson(change(C))", weeklyCases)
            .fitted({"beta", "gamma"}, profile)
            .aic;
    };
    race(
        state, [&] { return fitted(true); }, [&] { return fitted(false); });
}
BENCHMARK(fitWeeklyCases)->Unit(benchmark::kMillisecond)->UseRealTime();

void fitTenTimesTheGroups(benchmark::State& state) {
    const auto flasks = static_cast<int>(state.range(0));
    const Tabled many(flaskModel, flaskTable(10 * flasks, 2), 0);
    const Tabled few(flaskModel, flaskTable(flasks, 2), 0);
    race(
        state,
        [&] {
            return many.fitted({"r", "K", "N*"}).aic;
        },
        [&] {
            return few.fitted({"r", "K", "N*"}).aic;
        });
}
BENCHMARK(fitTenTimesTheGroups)
    ->Arg(3)
    ->Arg(10)
    ->Arg(30)
    ->Arg(100)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

}  // namespace
}  // namespace meander
