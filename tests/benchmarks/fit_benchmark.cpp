#include "meander/fit.h"

#include <benchmark/benchmark.h>

#include <cmath>
#include <numeric>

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
    std::vector<double> years(21);
    std::iota(years.begin(), years.end(), 0);
    const std::vector<double> hares{30,   47.2, 70.2, 77.4, 36.3, 20.6, 18.1,
                                    21.4, 22,   25.4, 27.1, 40.3, 57,   76.6,
                                    52.3, 19.5, 11.2, 7.6,  14.6, 16.2, 24.7};
    const std::vector<double> lynx{4, 6.1,  9.8,  35.2, 59.4, 41.7, 19,   13,  8.3,  9.1, 7.4,
                                   8, 12.3, 19.5, 45.7, 51.1, 29.7, 15.8, 9.7, 10.1, 8.6};
    timeFit(state, "lotka-volterra", {{{"N", years, hares}, {"P", years, lynx}}, years.back()},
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

}  // namespace
}  // namespace meander
