#include <benchmark/benchmark.h>

#include "meander/catalogue.h"
#include "meander/equilibria.h"
#include "meander/language.h"
#include "meander/phase_plane.h"
#include "meander/solve.h"

namespace meander {
namespace {

/// The argument is the margin round the model's region, in thousandths: the window's view has 25.
void searchForEquilibria(benchmark::State& state, const System& system) {
    const Conditions conditions = system.model().conditions();
    std::vector<Range> region = regionAround(system.model(), solve(system, conditions));
    for (Range& range : region) {
        const double margin = range.width() * static_cast<double>(state.range()) / 1000;
        range = {range.low - margin, range.high + margin};
    }
    for ([[maybe_unused]] const auto pass : state) {
        benchmark::DoNotOptimize(findEquilibria(system, conditions, region));
    }
}

bool registerSmallModels() {
    for (const auto& builtIn : builtInModels()) {
        const Model model = *parseModel(builtIn.text).model;
        if (model.variables.size() <= 2 && !model.timeDependent) {
            const std::string name = "equilibria/" + std::string(builtIn.id);
            benchmark::RegisterBenchmark(name.c_str(), searchForEquilibria, System(model))
                ->Arg(0)
                ->Arg(25)
                ->Unit(benchmark::kMillisecond);
        }
    }
    return true;
}

[[maybe_unused]] const bool registered = registerSmallModels();

}  // namespace
}  // namespace meander
