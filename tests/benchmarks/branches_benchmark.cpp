#include <benchmark/benchmark.h>

#include "meander/bifurcation.h"
#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

void followOverSlider(benchmark::State& state, const System& system, const Parameter& parameter) {
    const Conditions conditions = system.model().conditions();
    const std::vector<Range> region = regionAround(system.model(), solve(system, conditions));
    for ([[maybe_unused]] const auto pass : state) {
        benchmark::DoNotOptimize(
            followEquilibria(system, conditions, {parameter.name, parameter.range}, region));
    }
}

bool registerSliders() {
    for (const auto& builtIn : builtInModels()) {
        const System system(*parseModel(builtIn.text).model);
        if (system.model().variables.size() > 3 || system.model().timeDependent) {
            continue;
        }
        for (const Parameter& parameter : system.model().parameters) {
            const std::string name = "branches/" + std::string(builtIn.id) + "/" + parameter.name;
            benchmark::RegisterBenchmark(name.c_str(), followOverSlider, system, parameter)
                ->Iterations(3)
                ->Unit(benchmark::kMillisecond);
        }
    }
    return true;
}

[[maybe_unused]] const bool slidersRegistered = registerSliders();

}  // namespace
}  // namespace meander
