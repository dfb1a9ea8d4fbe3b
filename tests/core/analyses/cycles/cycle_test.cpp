#include "meander/cycle.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <numbers>

#include "core/example.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::DoubleNear;
using testing::HasSubstr;

const std::string vanDerPol = "x' = y; y' = mu*(1 - x^2)*y - x; mu = 1; x(0) = 0.5; y(0) = 0";
/// A circle of radius sqrt(a) and period 2 pi/w, whose multiplier is exp(-4 pi a/w).
const std::string hopf =
    "g = a - x^2 - y^2; x' = g*x - w*y; y' = g*y + w*x; a = 1; w = 1; x(0) = 0.5; y(0) = 0";
const std::string rossler =
    "x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - c); c = 5.7; x(0) = 1; y(0) = 1; z(0) = 0";
const std::string damped = "x' = y; y' = -x - c*y; c = 0; x(0) = 1; y(0) = 0";
const std::string duffing =
    "x' = y; y' = x - x^3 - 0.3*y + g*cos(1.2*t); g = 0.2; x(0) = 1; y(0) = 0";
const std::string logisticMap = "x[n+1] = r*x[n]*(1 - x[n]); r = 3.2; x[0] = 0.3";

Cycle cycleOf(const std::string& model, const Assignments& changes = {}) {
    const Example example(model, changes);
    return findCycle(example.system, example.conditions);
}

auto isCycle(Stability stability, double period, double share = 1e-9) {
    return testing::AllOf(testing::Field("found", &Cycle::found, true),
                          testing::Field("stability", &Cycle::stability, stability),
                          testing::Field("period", &Cycle::period, isWithin(share, period)));
}

auto isNoCycle(const std::string& words) {
    return testing::AllOf(
        testing::Field("found", &Cycle::found, false),
        testing::Field("explanation", &Cycle::explanation, HasSubstr(words)),
        testing::Field(&Cycle::outcome, testing::Property(&Outcome::completed, true)));
}

TEST(LimitCycle, HasItsKnownPeriod) {
    EXPECT_THAT(cycleOf("holling-tanner"), isCycle(Stability::Stable, 96.3375824598));
    EXPECT_THAT(cycleOf(vanDerPol), isCycle(Stability::Stable, 6.66328685932));
    EXPECT_THAT(cycleOf(vanDerPol, {{"mu", 0.01}}),
                isCycle(Stability::Stable, 2 * pi * (1 + 1e-4 / 16)));
    EXPECT_THAT(cycleOf(vanDerPol, {{"mu", 100}}), isCycle(Stability::Stable, 162.837071092));
}

TEST(LimitCycle, ComesWithAClosedCurveAndItsRanges) {
    const Cycle cycle = cycleOf(vanDerPol);
    ASSERT_TRUE(cycle.found);
    EXPECT_THAT(cycle.ranges[0].high, isWithin(1e-8, 2.00861986087));
    EXPECT_THAT(cycle.ranges[0].low, isWithin(1e-8, -2.00861986087));
    EXPECT_EQ(cycle.times.front(), 0);
    EXPECT_EQ(cycle.times.back(), cycle.period);
    EXPECT_THAT(cycle.variables[1].back(), DoubleNear(cycle.variables[1].front(), 1e-8));
    EXPECT_THAT(cycle.explanation, HasSubstr("limit cycle of period 6.66329"));
}

RC_GTEST_PROP(LimitCycle, PastAHopfPointMatchesItsClosedForm, ()) {
    const double w = std::pow(10, *rc::gen::inRange(-12, 13) / 2.0);
    const double a = w * std::pow(10, *rc::gen::inRange(-10, 0) / 2.0);
    const double x = std::sqrt(a) * std::pow(10, *rc::gen::inRange(-8, 3) / 2.0);
    const Cycle cycle = cycleOf(hopf, {{"a", a}, {"w", w}, {"x", x}});
    RC_ASSERT(cycle.found);
    RC_ASSERT(std::abs(cycle.period * w / (2 * pi) - 1) < 1e-9);
    RC_ASSERT(std::abs(cycle.ranges[0].high / std::sqrt(a) - 1) < 1e-6);
    RC_ASSERT(std::abs(cycle.multipliers.at(1) - std::exp(-4 * pi * a / w)) < 1e-7);
}

TEST(LimitCycle, IsFoundWhateverTheSpanAndTheScales) {
    Example example("x' = 1e-6*y; y' = 1e6*(1 - (1e6*x)^2)*y - 1e18*x; x(0) = 1e-15; y(0) = 0");
    for (const double end : {1e-15, 1e-5, 1e9}) {
        example.conditions.span = {0, end};
        EXPECT_THAT(findCycle(example.system, example.conditions),
                    isCycle(Stability::Stable, 6.66328685932e-6));
    }
}

TEST(LimitCycle, IsTheOneInWhoseBasinTheStartLies) {
    // Stable circles of radius 1 and 3, with an unstable one of radius 2 between them.
    const std::string nested =
        "s = x^2 + y^2; g = -1e-4*(s - 1)*(s - 4)*(s - 9); x' = g*x - y; y' = g*y + x;"
        "x(0) = 1; y(0) = 0";
    for (const auto& [start, radius] : {std::pair{0.1, 1.0}, {1.999, 1}, {2.001, 3}, {5, 3}}) {
        EXPECT_THAT(cycleOf(nested, {{"x", start}}).ranges.at(0).high, isWithin(1e-7, radius));
    }
}

TEST(LimitCycle, HasItsLeastPeriodOnEachSideOfADoubling) {
    EXPECT_THAT(cycleOf(rossler, {{"c", 2.83}}), isCycle(Stability::Stable, 5.77, 1e-3));
    EXPECT_THAT(cycleOf(rossler, {{"c", 2.84}}), isCycle(Stability::Stable, 2 * 5.77, 1e-3));
    EXPECT_THAT(cycleOf(rossler, {{"c", 4}}), isCycle(Stability::Stable, 4 * 5.79, 1e-2));
}

TEST(LimitCycle, HasMultipliersWhoseProductFollowsFromTheDivergence) {
    const Cycle cycle = cycleOf(
        "x' = 10*(y - x); y' = x*(350 - z) - y; z' = x*y - 8/3*z; x(0) = 1; y(0) = 1; z(0) = 1");
    ASSERT_EQ(cycle.multipliers.size(), 3);
    EXPECT_THAT((cycle.multipliers[1] * cycle.multipliers[2]).real(),
                isWithin(1e-6, std::exp(-41.0 / 3 * cycle.period)));
}

TEST(LimitCycle, IsNotMadeNeutralByAConservedTotal) {
    const Cycle cycle = cycleOf(hopf + "; u' = x^2*v - u; v' = u - x^2*v; u(0) = 1; v(0) = 2");
    ASSERT_THAT(cycle, isCycle(Stability::Stable, 2 * pi));
    EXPECT_EQ(std::ranges::count(cycle.multipliers, 1.0), 2);
    EXPECT_THAT(cycle.ranges[2].low + cycle.ranges[3].high, isWithin(1e-8, 3));
}

TEST(LimitCycle, IsUnstableIfAnAbsentSpeciesCouldInvade) {
    const std::string model = hopf + "; z' = z*(1 - z); z(0) = 0";
    EXPECT_THAT(cycleOf(model), isCycle(Stability::Unstable, 2 * pi));
    EXPECT_THAT(cycleOf(model, {{"z", 1e-20}}).ranges.at(2).low, isWithin(1e-8, 1));
}

TEST(LimitCycle, FeelsAJumpInARate) {
    const Cycle cycle = cycleOf("x' = y; y' = -x - 0.2*y + sign(y); x(0) = 1; y(0) = 0");
    ASSERT_THAT(cycle, isCycle(Stability::Stable, 2 * pi / std::sqrt(0.99)));
    EXPECT_THAT(cycle.multipliers[1].real(), isWithin(1e-5, std::exp(-0.1 * cycle.period)));
}

TEST(LimitCycle, IsFoundAmongManyVariables) {
    std::string model = hopf;
    for (int i = 1; i <= 20; ++i) {
        const std::string name = "u" + std::to_string(i);
        model.append(";").append(name).append("' = x - ").append(std::to_string(0.1 * i));
        model.append("*").append(name).append(";").append(name).append("(0) = 1");
    }
    const Cycle cycle = cycleOf(model);
    ASSERT_THAT(cycle, isCycle(Stability::Stable, 2 * pi));
    EXPECT_THAT(cycle.multipliers.at(1).real(), isWithin(1e-6, std::exp(-0.2 * pi)));
}

TEST(ClosedOrbit, RoundACentreIsNeutral) {
    EXPECT_THAT(cycleOf("lotka-volterra"), isCycle(Stability::Neutral, 9.2821498715));
    EXPECT_THAT(cycleOf("oscillator"), isCycle(Stability::Neutral, 2 * pi));
    EXPECT_THAT(cycleOf("oscillator").explanation, HasSubstr("no limit cycle"));
}

TEST(ClosedOrbit, OfAPendulumHasThePeriodOfItsOwnSwing) {
    for (const double swing : {1e-3, 1.0, 3.1, 3.14}) {
        EXPECT_THAT(cycleOf("x' = y; y' = -sin(x); x(0) = 1; y(0) = 0", {{"x", swing}}),
                    isCycle(Stability::Neutral, 4 * std::comp_ellint_1(std::sin(swing / 2)), 1e-8));
    }
}

TEST(ClosedOrbit, KeepsItsDeepTroughs) {
    const Cycle cycle = cycleOf("lotka-volterra-scaled", {{"N", 1e-12}, {"P", 1}});
    ASSERT_EQ(cycle.stability, Stability::Neutral);
    EXPECT_THAT(cycle.ranges[1].low, isWithin(1e-6, 1e-12));
}

TEST(ClosedOrbit, OnALevelOfANonlinearInvariantIsNeutral) {
    // u*v stays 2.
    const Cycle cycle = cycleOf(hopf + "; h = 2 + x - u; u' = h*u; v' = -h*v; u(0) = 1; v(0) = 2");
    ASSERT_THAT(cycle, isCycle(Stability::Neutral, 2 * pi));
    EXPECT_THAT(cycle.ranges[2].low * cycle.ranges[3].high, isWithin(1e-5, 2));
}

TEST(NoCycle, ASpiralIsToldWithItsLoss) {
    EXPECT_THAT(cycleOf("herring"),
                isNoCycle("spirals in to an equilibrium, losing 29% of its swing"));
    EXPECT_THAT(cycleOf(damped, {{"c", 1e-4 / pi}}), isNoCycle("losing 0.01%"));
    EXPECT_THAT(cycleOf(damped, {{"c", -1e-4 / pi}}), isNoCycle("outward"));
    EXPECT_THAT(cycleOf(hopf, {{"a", -1e-5}}), isNoCycle("spirals in"));
    EXPECT_THAT(cycleOf(hopf, {{"a", 0}}), isNoCycle("slowly inward"));
}

TEST(NoCycle, RestAndRunawayAreToldApart) {
    EXPECT_THAT(cycleOf("sir"), isNoCycle("settles at an equilibrium"));
    EXPECT_THAT(cycleOf(vanDerPol, {{"x", 0}}), isNoCycle("starts at an equilibrium"));
    EXPECT_THAT(cycleOf("exponential"), isNoCycle("X grows without bound"));
    EXPECT_THAT(cycleOf("competition"), isNoCycle("P "));
    EXPECT_THAT(cycleOf("x' = -1 + 0*log(x); x(0) = 1"), isNoCycle("the rate of x"));
}

TEST(NoCycle, AnUnstableCycleIsNotReported) {
    EXPECT_THAT(cycleOf(vanDerPol, {{"mu", -1}, {"x", 2.0086}}), isNoCycle("spirals in"));
}

TEST(NoCycle, ChaosIsToldFromTwoFrequencies) {
    EXPECT_THAT(cycleOf(rossler), isNoCycle("chaotic"));
    EXPECT_THAT(cycleOf(damped + "; u' = v; v' = -2*u; u(0) = 1; v(0) = 0"),
                isNoCycle("quasi-periodic"));
}

TEST(NoCycle, ALoopThroughSaddlesHasNoPeriod) {
    EXPECT_THAT(cycleOf("x' = x*(1 - x - 0.8*y - 1.3*z); y' = y*(1 - y - 0.8*z - 1.3*x);"
                        "z' = z*(1 - z - 0.8*x - 1.3*y); x(0) = 0.5; y(0) = 0.3; z(0) = 0.2"),
                isNoCycle("loop through"));
    EXPECT_THAT(cycleOf("x' = y; y' = x - x^3 - y*(y^2/2 - x^2/2 + x^4/4); x(0) = 1.2; y(0) = 0"),
                isNoCycle("loop through"));
}

TEST(ForcedCycle, HasThePeriodOfTheForcing) {
    EXPECT_THAT(cycleOf("schaefer-seasonal"), isCycle(Stability::Stable, 1));
    EXPECT_THAT(cycleOf("schaefer-seasonal", {{"nu", 365}}), isCycle(Stability::Stable, 1.0 / 365));
    EXPECT_THAT(cycleOf("x' = sin(t)^2 - x; x(0) = 1"), isCycle(Stability::Stable, pi));
    EXPECT_THAT(cycleOf("x' = sin(2*t) + cos(3*t) - x; x(0) = 1"),
                isCycle(Stability::Stable, 2 * pi));
    EXPECT_THAT(cycleOf("x' = if(mod(t, 3) < 1, 1, 0) - x; x(0) = 1"),
                isCycle(Stability::Stable, 3));
}

TEST(ForcedCycle, MatchesItsClosedForm) {
    const Cycle cycle = cycleOf("x' = sin(t) - x; x(0) = 5");
    ASSERT_EQ(cycle.multipliers.size(), 1);
    EXPECT_THAT(cycle.multipliers[0].real(), isWithin(1e-8, std::exp(-2 * pi)));
    EXPECT_THAT(cycle.ranges[0].high, isWithin(1e-8, std::sqrt(0.5)));
}

TEST(ForcedCycle, MayBeASubharmonic) {
    EXPECT_THAT(cycleOf(duffing, {{"g", 0.28}}), isCycle(Stability::Stable, 2 * 2 * pi / 1.2));
    EXPECT_THAT(cycleOf(duffing, {{"g", 0.37}}).explanation,
                HasSubstr("5 times that of the forcing"));
    EXPECT_THAT(cycleOf(duffing, {{"g", 0.5}}), isNoCycle("chaotic"));
}

TEST(ForcedCycle, KeepsAConservedTotal) {
    EXPECT_THAT(cycleOf("f = 2*(1 + 0.5*cos(t))*S*I - I; S' = -f; I' = f; S(0) = 0.9; I(0) = 0.1"),
                isCycle(Stability::Stable, 2 * pi));
}

TEST(ForcedCycle, NeedsPeriodicForcingThatHasAnEffect) {
    EXPECT_THAT(cycleOf("x' = t - x; x(0) = 1"), isNoCycle("no period"));
    EXPECT_THAT(cycleOf("x' = sin(t) + sin(pi*t) - x; x(0) = 1"), isNoCycle("no period"));
    EXPECT_THAT(cycleOf("x' = -x*(1 + sin(t)); x(0) = 1"), isNoCycle("an equilibrium"));
    EXPECT_THAT(cycleOf("schaefer-seasonal", {{"Y0", 0}}), isNoCycle("an equilibrium"));
}

TEST(MapCycle, OfPeriodTwoMatchesItsClosedForm) {
    for (const double r : {3.001, 3.2, 3.44}) {
        const Cycle cycle = cycleOf(logisticMap, {{"r", r}});
        ASSERT_THAT(cycle, isCycle(Stability::Stable, 2));
        EXPECT_THAT(cycle.multipliers.at(0).real(), DoubleNear(4 + 2 * r - r * r, 1e-8));
        EXPECT_THAT(cycle.ranges[0].width(), isWithin(1e-8, std::sqrt((r - 3) * (r + 1)) / r));
    }
}

TEST(MapCycle, HasItsLeastPeriod) {
    EXPECT_THAT(cycleOf(logisticMap, {{"r", 3.56}}), isCycle(Stability::Stable, 8));
    EXPECT_THAT(cycleOf(logisticMap, {{"r", 3.83}}), isCycle(Stability::Stable, 3));
    EXPECT_THAT(cycleOf("x[n+1] = (1 + x[n])/x[n-1]; x[0] = 1; x[1] = 3"),
                isCycle(Stability::Neutral, 5));
}

TEST(MapCycle, IsNeitherAFixedPointNorChaos) {
    EXPECT_THAT(cycleOf(logisticMap, {{"r", 2.999}}), isNoCycle("a fixed point"));
    EXPECT_THAT(cycleOf(logisticMap, {{"r", 3.9}}), isNoCycle("chaotic"));
    EXPECT_THAT(cycleOf("x[n+1] = x[n] + 1; x[0] = 0"), isNoCycle("x was still rising"));
}

TEST(CycleSearch, SaysThatItLeavesEventsAlone) {
    Model model = Example(vanDerPol).system.model();
    model.hasEvents = true;
    EXPECT_THAT(findCycle(System(model), model.conditions()), isNoCycle("with events"));
}

TEST(CycleSearch, StopsWhenCancelled) {
    const Example example(rossler);
    std::stop_source source;
    int reports = 0;
    const auto cancel = [&](double) {
        ++reports;
        source.request_stop();
    };
    const Cycle cycle = findCycle(example.system, example.conditions, {source.get_token(), cancel});
    EXPECT_EQ(cycle.outcome.reason, Termination::Cancelled);
    EXPECT_FALSE(cycle.found);
    EXPECT_EQ(reports, 1);
}

TEST(CycleSearch, RefusesConditionsThatDoNotFit) {
    Example example(vanDerPol);
    example.conditions.start.pop_back();
    EXPECT_THAT([&] { return findCycle(example.system, example.conditions); },
                isRefused("the start"));
}

TEST(Cycle, ACycleOfManyTurnsOrWithADeepTroughIsFound) {
    EXPECT_THAT(cycleOf(rossler, {{"c", 4.18}}), isCycle(Stability::Stable, 46.42882, 1e-6));
    EXPECT_THAT(cycleOf("f = 1e-6*N*P/(1 + 1e-6*N); N' = N*(1 - N/1.5e8) - f; P' = f/2 - 0.2*P;"
                        "N(0) = 5e6; P(0) = 1e5; t in [0, 300]"),
                isCycle(Stability::Stable, 868.43718, 1e-6));
}

TEST(Cycle, ATroughBelowTheLeastNumberHidesNoCycle) {
    // I falls to e^-802. The period is SciPy's, for the logarithm of I.
    EXPECT_THAT(cycleOf("S' = 0.02*(1 - X - S) - 365*S*I; I' = 365*S*I - 36.52*I;"
                        "X' = 0.3*X*(1 - X)*(5000*I - 1); S(0) = 0.1; I(0) = 2e-4; X(0) = 0.5"),
                isCycle(Stability::Stable, 46.33607111, 1e-7));
}

TEST(Cycle, AnEscapePastASaddleIsNoLoop) {
    const Cycle cycle =
        cycleOf("x' = y; y' = -0.864*y + x - x^2 + x*y; x(0) = 1.1; y(0) = 0; t in [0, 100]");
    EXPECT_THAT(cycle.explanation, HasSubstr("runs away"));
}

TEST(Cycle, ChaosIsToldFromTwoFrequenciesByWhatADisturbanceDoes) {
    EXPECT_TRUE(cycleOf("f = 1800*(1 + 0.28*cos(2*pi*t))*S*I/1e7; S' = 0.02*(1e7 - S) - f;"
                        "E' = f - 35.86*E; I' = 35.84*E - 100.02*I; S(0) = 6e5; E(0) = 1e4;"
                        "I(0) = 3e3; t in [0, 50]")
                    .chaotic);
    const Cycle torus = cycleOf("x'' = -x; y'' = -2y; x(0) = 1; y(0) = 1");
    EXPECT_FALSE(torus.chaotic);
    EXPECT_THAT(torus.explanation, HasSubstr("quasi-periodic"));
}

}  // namespace
}  // namespace meander
