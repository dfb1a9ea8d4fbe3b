#include <numbers>

#include "core/example.h"
#include "meander/cycle.h"
#include "meander/equilibria.h"
#include "meander/scaling.h"

namespace meander {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;

const std::string pond = "P' = 0.08 P - 1500; P(0) = 12000; t in [0, 15]";

TEST(Nonnegative, ExtinctionIsFinalWithEveryMethod) {
    for (const Method method : allMethods()) {
        for (const auto every : {std::optional<double>(), std::optional(0.007)}) {
            const Trajectory run =
                Example(pond + "; nonnegative P").solved({.method = method, .every = every});
            EXPECT_THAT(run.variables[0], Each(Ge(0)));
            EXPECT_EQ(run.variables[0].back(), 0);
            EXPECT_EQ(run.times.back(), 15);
        }
    }
}

TEST(Nonnegative, ArrivalAndReleaseAreLocated) {
    const Trajectory run = Example("x' = t - 2; x(0) = 1; nonnegative x; t in [0, 4]").solved();
    const std::vector<double>& x = run.variables[0];
    EXPECT_NEAR(run.times[std::ranges::find(x, 0) - x.begin()], 2 - std::numbers::sqrt2, 1e-12);
    EXPECT_NEAR(x.back(), 2, 1e-12);
}

TEST(Nonnegative, AVariableLeavesZeroAgainAndAgain) {
    Example tide("x' = cos(t) - 0.5; nonnegative x");
    tide.conditions.span.high = 20 * std::numbers::pi;
    for (const Method method : {Method::Rk45, Method::Bdf}) {
        const Trajectory run = tide.solved({.method = method});
        EXPECT_THAT(run.variables[0], Each(Ge(0)));
        EXPECT_NEAR(run.variables[0].back(), std::sqrt(0.75) - std::numbers::pi / 6, 1e-7);
    }
}

TEST(Nonnegative, OtherVariablesSeeExactlyZero) {
    const Example tank("y' = sqrt(x); x' = -1; x(0) = 1; nonnegative x");
    for (const Method method : allMethods()) {
        const Trajectory run = tank.solved({.method = method, .dt = 0.001, .every = 5});
        EXPECT_NEAR(run.variables[0][1], 2.0 / 3, 1e-3);
        EXPECT_NEAR(run.variables[0][2], run.variables[0][1], 1e-14);
    }
}

TEST(Nonnegative, FixedStepsAndTermsAreClipped) {
    const Example flow("x' = t - 2; x(0) = 2.5; nonnegative x; t in [0, 4]");
    EXPECT_THAT(flow.solved({.method = Method::Euler, .dt = 1}).variables[0],
                ElementsAre(2.5, 0.5, 0, 0, 1));
    const Example map("x[n+1] = x[n] - x[n-1] + 1; x[0] = 5; x[1] = 1; nonnegative x; n in [0, 4]");
    EXPECT_THAT(map.solved().variables[0], ElementsAre(5, 1, 0, 0, 1));
}

TEST(Nonnegative, TheConditionsOverruleTheModel) {
    Example ticked(pond);
    ticked.conditions.nonnegative = {true};
    EXPECT_EQ(ticked.solved().variables[0].back(), 0);
    Example unticked(pond + "; nonnegative P");
    unticked.conditions.nonnegative = {false};
    EXPECT_THAT(unticked.solved().variables[0].back(),
                isWithin(1e-8, 18750 - 6750 * std::exp(1.2)));
    unticked.conditions.nonnegative = {true, true};
    EXPECT_THAT([&] { return unticked.solved(); }, isRefused("nonnegative is 2"));
}

TEST(Nonnegative, ANegativeStartIsExplained) {
    const Outcome outcome = Example("x' = 1; x(0) = -2; nonnegative x").solved().summary.outcome;
    EXPECT_FALSE(outcome.completed());
    EXPECT_THAT(outcome.message, HasSubstr("x is nonnegative, so it cannot start at -2"));
}

TEST(Nonnegative, EventsSeeZeroAndCannotGoBelowIt) {
    const Trajectory harvest = Example("x' = 1; nonnegative x; when t > 4: x = x - 9").solved();
    EXPECT_THAT(harvest.variables[0], Each(Ge(0)));
    EXPECT_NEAR(harvest.variables[0].back(), 6, 1e-12);
    const Trajectory run = Example(pond + "; nonnegative P; when P <= 0: stop").solved();
    EXPECT_THAT(run.times.back(), isWithin(1e-8, std::log(18750.0 / 6750) / 0.08));
}

TEST(Nonnegative, TakesOnlyVariables) {
    const Example listed("x' = 1; y' = 1; z' = 1; w' = 1; nonnegative x, z; nonnegative w");
    EXPECT_THAT(listed.system.model().variables,
                ElementsAre(testing::Field(&Variable::nonnegative, true),
                            testing::Field(&Variable::nonnegative, false),
                            testing::Field(&Variable::nonnegative, true),
                            testing::Field(&Variable::nonnegative, true)));
    EXPECT_THAT([] { Example("x' = k; k = 1; nonnegative k"); },
                testing::ThrowsMessage<std::logic_error>(HasSubstr("a variable")));
}

TEST(Nonnegative, OtherAnalysesCarryItOverOrSaySo) {
    const Example fish("N' = r N (1 - N/K) - h; r = 2; K = 10; h = 1; N(0) = 5; nonnegative N");
    const std::array region{Range{0, 20}};
    EXPECT_THAT(findEquilibria(fish.system, fish.conditions, region).remark,
                HasSubstr("Stopping at zero is ignored"));
    EXPECT_THAT(findCycle(fish.system, fish.conditions).explanation,
                HasSubstr("Stopping at zero is ignored"));
    EXPECT_THAT(removeDimensions(fish.system.model(), fish.conditions).text,
                HasSubstr("\nnonnegative N\n"));
}

}  // namespace
}  // namespace meander
