#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>

#include "meander/data.h"

namespace meander {
namespace {

void dataLoad(benchmark::State& state) {
    std::string text = "t,hares,lynxes\n";
    for (std::int64_t row = 0; row < state.range(0); ++row) {
        const double time = 0.01 * static_cast<double>(row);
        text += fmt::format("{:.2f},{:.6f},{:.6f}\n", time, 40 + 30 * std::sin(time),
                            20 + 15 * std::cos(time));
    }
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(readData(text));
    }
}
BENCHMARK(dataLoad)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
