#include <benchmark/benchmark.h>

#include "meander/bifurcation.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander {
namespace {

void cycleBranches(benchmark::State& state, std::string_view id, const std::string& name) {
    const System system(parseModel(findBuiltInModel(id).value().text).model.value());
    const Model& model = system.model();
    const Conditions conditions = model.conditions();
    const ParameterRange parameter{name,
                                   model.parameters[model.parameterIndex(name).value()].range};
    std::vector<Range> region(model.variables.size());
    for (std::size_t i = 0; i < region.size(); ++i) {
        region[i] = model.variables[i].region.value();
    }
    const BifurcationDiagram equilibria = followEquilibria(system, conditions, parameter, region);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(followCycles(system, conditions, parameter, region, equilibria));
    }
}
BENCHMARK_CAPTURE(cycleBranches, hollingTanner, "holling-tanner", "r2")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleBranches, troughs, "rosenzweig-macarthur", "m")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleBranches, canards, "fitzhugh-nagumo", "I")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cycleBranches, lorenz, "lorenz", "rho")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
