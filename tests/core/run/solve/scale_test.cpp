#include <fmt/format.h>
#include <rapidcheck.h>

#include <cmath>

#include "core/example.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

using testing::Each;
using testing::Ge;
using testing::Gt;

class Scale : public testing::TestWithParam<Method> {
protected:
    static Trajectory solved(const Example& example) {
        Trajectory run = example.solved({.method = GetParam()});
        EXPECT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
        return run;
    }
};

INSTANTIATE_TEST_SUITE_P(Adaptive, Scale, testing::Values(Method::Auto, Method::Rk45, Method::Bdf));

TEST_P(Scale, TinyAndHugeVariablesAreEachAccurate) {
    const Trajectory run = solved(
        Example("c' = -1e13 c^2; n' = n*(1 - n/1e9); c(0) = 1e-12; n(0) = 5e8; t in [0, 10]"));
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-7, 9.900990099009935e-15));
    EXPECT_THAT(run.variables[1].back(), isWithin(1e-7, 1e9 / (1 + std::exp(-10))));
}

TEST_P(Scale, APopulationFarBelowOneStaysPositiveAndRecovers) {
    Example example("lotka-volterra-scaled", {{"N", 1}, {"P", 40}});
    example.conditions.span.high = 60;
    const Trajectory run = solved(example);
    EXPECT_THAT(run.variables, Each(Each(Gt(0))));
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-5, 5.376799862144058e-12));
    EXPECT_THAT(run.variables[1].back(), isWithin(1e-5, 1.1626993015456166e-05));
}

TEST_P(Scale, ADecayKeepsItsRelativeAccuracyInEveryRow) {
    const Trajectory run = solved(Example("x' = -1e6 x; x(0) = -3; t in [0, 6e-4]"));
    for (std::size_t row = 0; row < run.times.size(); ++row) {
        ASSERT_THAT(run.variables[0][row], isWithin(1e-6, -3 * std::exp(-1e6 * run.times[row])));
    }
}

TEST_P(Scale, ADecayPastUnderflowNeitherStallsNorChangesSign) {
    const Trajectory run = solved(Example("x' = -1e9 x/(1 + x); x(0) = 1; t in [0, 1000]"));
    EXPECT_THAT(run.variables[0], Each(Ge(0)));
    EXPECT_EQ(run.variables[0].back(), 0);
    EXPECT_LT(run.summary.steps, 10'000U);
}

TEST_P(Scale, AVariableComesBackFromPastUnderflowThroughEventsAndSwitches) {
    const Trajectory run =
        solved(Example("x' = if(t < 1, -2000, 2000) x; w' = 1; x(0) = 1; w(0) = 0;"
                       "when w > 0.3: w = 0; t in [0, 2]"));
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-6, 1));
}

TEST_P(Scale, AnEventCanSetAVariableThatHadVanished) {
    const Trajectory run =
        solved(Example("x' = -1000 x; x(0) = 1; when t > 1: x = -2; t in [0, 1.1]"));
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-6, -2 * std::exp(-100)));
}

TEST_P(Scale, ExactlyZeroStaysExactlyZero) {
    const Trajectory run = solved(Example(
        "x' = x*(1000 - y); y' = -1e4 (y - cos(t)) + 1e9 x; x(0) = 0; y(0) = 0; t in [0, 2]"));
    EXPECT_THAT(run.variables[0], Each(0.0));
}

TEST(Units, AChangeOfUnitsChangesNothingElse) {
    const Example plain("x' = -1e4 (x - y); y' = -x y; x(0) = 0; y(0) = 1; t in [0, 10]");
    const double expected = plain.solved().variables[0].back();
    EXPECT_TRUE(rc::check([&] {
        const double xUnit = std::pow(10.0, *rc::gen::inRange(-12, 10));
        const double yUnit = std::pow(10.0, *rc::gen::inRange(-12, 10));
        const Example scaled(fmt::format(
            "x' = -1e4 (x - y*{0}/{1}); y' = -x y/{0}; x(0) = 0; y(0) = {1}; t in [0, 10]", xUnit,
            yUnit));
        RC_ASSERT(std::abs(scaled.solved().variables[0].back() / xUnit / expected - 1) < 1e-7);
    }));
}

TEST(Proportionality, ARateIsProportionalOnlyIfItVanishesAtLeastAsQuicklyAsItsVariable) {
    const auto proportional = [](const std::string& rate) -> bool {
        const Example example("x' = " + rate + "; y' = 1; x(0) = 1; y(0) = 1");
        return example.system.compiled().proportionalRates[0];
    };
    for (const char* rate : {"x y - 2x", "x/(1 + x)", "-sin(x)", "x^1.5", "if(y > 1, x, 0)"}) {
        EXPECT_TRUE(proportional(rate)) << rate;
    }
    for (const char* rate : {"x - 1", "-sqrt(x)", "x/abs(x)", "x*(1/x - 1)", "y", "cos(x)"}) {
        EXPECT_FALSE(proportional(rate)) << rate;
    }
}

}  // namespace
}  // namespace meander
