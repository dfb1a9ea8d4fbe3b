#include <benchmark/benchmark.h>

#include <algorithm>

#include "meander/bifurcation.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander {
namespace {

/// Over the whole range of a slider.
ParameterRange sliderOf(const Model& model, const std::string& name) {
    return {name, model.parameters[model.parameterIndex(name).value()].range};
}

void twoParameters(benchmark::State& state, const char* id, const char* first, const char* second) {
    const System system(parseModel(findBuiltInModel(id).value().text).model.value());
    const Model& model = system.model();
    std::vector<Range> region(model.variables.size());
    std::ranges::transform(model.variables, region.begin(),
                           [](const Variable& variable) { return variable.region.value(); });
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(followInTwoParameters(
            system, model.conditions(), sliderOf(model, first), sliderOf(model, second), region));
    }
}
BENCHMARK_CAPTURE(twoParameters, budworm, "budworm", "r", "K")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(twoParameters, sis, "sis", "d", "r")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(twoParameters, hollingTanner, "holling-tanner", "th", "K")
    ->Unit(benchmark::kMillisecond);

void logisticOrbits(benchmark::State& state) {
    const System map(parseModel(findBuiltInModel("logistic-map").value().text).model.value());
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(orbitDiagram(map, map.model().conditions(), {"r", {0, 4}}, 0));
    }
}
BENCHMARK(logisticOrbits)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
