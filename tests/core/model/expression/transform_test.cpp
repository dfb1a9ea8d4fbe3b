#include "model/transforms/transform.h"
#include "analyses/support/support.h"
#include "core/example.h"
#include "model/features/features.h"

namespace meander {
namespace {

TEST(Transform, KeepsWhatItDoesNotChange) {
    const Example source(
        "x[n+1] = x[n]/2 + n; x[0] = 8; nonnegative x; q = 2 x; when x < 4: x = 9");
    const Model same = transformed(source.system.model(), [](Model&, Dynamics&) {});
    EXPECT_EQ(featuresOf(same, {}), featuresOf(source.system.model(), {}));
    const Trajectory run = solve(System(same), source.conditions);
    EXPECT_EQ(run.variables, source.solved().variables);
    EXPECT_EQ(run.quantities, source.solved().quantities);
}

TEST(Transform, TheTangentOfAMapIsTheProductOfItsSlopes) {
    const Example map("x[n+1] = x[n]^2; x[0] = 2");
    const System system(withTangents(map.system.model(), 1));
    // After three steps x is x0^8, whose slope is 8 x0^7.
    const Trajectory run = solve(system, {.start = {2, 1}, .span = {0, 3}});
    EXPECT_EQ(run.variables[0].back(), 256);
    EXPECT_EQ(run.variables[1].back(), 1024);
}

TEST(Transform, AFreedParameterIsReadFromTheState) {
    const Example source("x' = a x + b; a = 2; b = 5; x(0) = 3");
    const std::array<std::size_t, 1> freed{0};
    const System system(withFreedParameters(source.system.model(), freed));
    EXPECT_THAT(
        system.rates(withFreedParameters(source.conditions, freed), 0, std::array{3.0, 10.0}),
        testing::ElementsAre(35, 0));
}

TEST(Support, NamesTheFeatureThatAnAnalysisDoesNotList) {
    const Example forced("x' = sin(t) - x; x(0) = 1");
    const Model& model = forced.system.model();
    EXPECT_EQ(refusalOf(Analysis::Separatrices, model, forced.conditions),
              "The search for separatrices does not apply to a model with equations that depend on "
              "time.");
    EXPECT_EQ(refusalOf(Analysis::Sweep, model, forced.conditions), "");
}

TEST(Support, SaysWhatIsIgnored) {
    Example harvest("x' = 1 - x; x(0) = 0; when x > 0.5: x = 0");
    harvest.conditions.nonnegative = {true};
    EXPECT_EQ(
        withWhatIsIgnored("So.", Analysis::Bifurcation, harvest.system.model(), harvest.conditions),
        "So. The model's events are ignored. Stopping at zero is ignored.");
}

}  // namespace

}  // namespace meander
