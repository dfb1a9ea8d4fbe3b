#include "analyses/continuation/parameter_plane.h"
#include "benchmarks/race.h"
#include "meander/language.h"

namespace meander {
namespace {

// Each is typed bare, with no regions.

/// Hindmarsh and Rose (1984).
constexpr const char* hindmarshRose =
    "x' = y - x^3 + 3 x^2 - z + I; y' = 1 - 5 x^2 - y; z' = 0.006 (4 (x + 1.6) - z); I = 2;"
    "x(0) = -1.6; y(0) = -10; z(0) = 2";
/// Field and Noyes (1974).
constexpr const char* oregonator =
    "x' = s*(y - x*y + x - 8.375e-6 x^2); y' = (f*z - y - x*y)/s; z' = 0.161 (x - z); s = 77.27;"
    "f = 1; x(0) = 1; y(0) = 2; z(0) = 3";
/// Hodgkin and Huxley (1952).
constexpr const char* hodgkinHuxley =
    "V' = I - 120*m^3*h*(V - 50) - gK*n^4*(V + 77) - 0.3*(V + 54.4);"
    "m' = 0.1*(V + 40)/(1 - exp(-(V + 40)/10))*(1 - m) - 4*exp(-(V + 65)/18)*m;"
    "h' = 0.07*exp(-(V + 65)/20)*(1 - h) - h/(1 + exp(-(V + 35)/10));"
    "n' = 0.01*(V + 55)/(1 - exp(-(V + 55)/10))*(1 - n) - 0.125*exp(-(V + 65)/80)*n;"
    "I = 0; gK = 36; V(0) = -65; m(0) = 0.05; h(0) = 0.6; n(0) = 0.32";

// `firstSeconds` is the time to what the window shows first, and `secondSeconds` to the whole.

void hardDiagram(benchmark::State& state, const char* text, const ParameterRange& parameter) {
    const Model model = parseModel(text).model.value();
    const std::vector<std::optional<Range>> none(model.variables.size());
    const auto equilibria = [&](const System& system) {
        return followAllEquilibria(system, model.conditions(), parameter, none);
    };
    race(
        state, [&] { return equilibria(System(model)); },
        [&] {
            const System system(model);
            const BifurcationDiagram first = equilibria(system);
            return followCycles(system, model.conditions(), parameter, first.region, first);
        });
}
BENCHMARK_CAPTURE(hardDiagram, hindmarshRose, hindmarshRose, {"I", {0, 10}})
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(hardDiagram, oregonator, oregonator, {"f", {0.1, 3}})
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);

void hardPlane(benchmark::State& state) {
    const Model model = parseModel(hodgkinHuxley).model.value();
    const std::vector<std::optional<Range>> none(model.variables.size());
    const auto by = [&](const auto& follow) {
        return follow(System(model), model.conditions(), {"I", {0, 200}}, {"gK", {5, 60}}, none,
                      {});
    };
    race(
        state, [&] { return by(sketchInTwoParameters); },
        [&] { return by(followAllInTwoParameters); });
    state.counters["firstCurves"] = static_cast<double>(by(sketchInTwoParameters).curves.size());
}
BENCHMARK(hardPlane)->Iterations(3)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander
