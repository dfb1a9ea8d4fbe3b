#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <stop_token>

#include "core/example.h"
#include "meander/cycle.h"
#include "meander/landmarks.h"

namespace meander {
namespace {

using testing::HasSubstr;

const std::string robertson =
    "a' = -0.04 a + 1e4 b c; b' = 0.04 a - 1e4 b c - 3e7 b^2; c' = 3e7 b^2;"
    "a(0) = 1; b(0) = 0; c(0) = 0;";

const std::string e5 =
    "a' = -7.89e-10 a - 1.1e7 a c; b' = 7.89e-10 a - 1.13e9 b c;"
    "c' = 7.89e-10 a - 1.1e7 a c - 1.13e9 b c + 1130 d; d' = 1.1e7 a c - 1130 d;"
    "a(0) = 1.76e-3; b(0) = 0; c(0) = 0; d(0) = 0;";

struct KnownEnd {
    std::string text;
    std::vector<double> values;  ///< Of the first variables.
};

/// Published values, most from the Bari test set for initial value problems, and closed forms.
std::vector<KnownEnd> knownEnds() {
    return {
        {robertson + "t in [0, 1e5]",
         {0.01786592114209992, 7.274751468436516e-08, 0.9821340061103839}},
        {robertson + "t in [0, 1e11]", {2.083340149701255e-8, 8.333360770334713e-14}},
        {"x' = y; y' = 1000 (1 - x^2) y - x; x(0) = 2; y(0) = 0; t in [0, 2000]",
         {1.706167732170469, -0.0008928097010248125}},
        {"x' = y; y' = 1e6 ((1 - x^2) y - x); x(0) = 2; y(0) = 0; t in [0, 2]",
         {1.706167732170483, -0.8928097010247975}},
        // HIRES.
        {"a' = -1.71 a + 0.43 b + 8.32 c + 0.0007; b' = 1.71 a - 8.75 b;"
         "c' = -10.03 c + 0.43 d + 0.035 u; d' = 8.32 b + 1.71 c - 1.12 d;"
         "u' = -1.745 u + 0.43 f + 0.43 g; f' = -280 f h + 0.69 d + 1.71 u - 0.43 f + 0.69 g;"
         "g' = 280 f h - 1.81 g; h' = -280 f h + 1.81 g; a(0) = 1; b(0) = 0; c(0) = 0; d(0) = 0;"
         "u(0) = 0; f(0) = 0; g(0) = 0; h(0) = 0.0057; t in [0, 321.8122]",
         {7.371312573325668e-4, 1.442485726316185e-4}},
        // The Oregonator.
        {"a' = 77.27 (b + a*(1 - 8.375e-6 a - b)); b' = (c - (1 + a) b)/77.27;"
         "c' = 0.161 (a - c); a(0) = 1; b(0) = 2; c(0) = 3; t in [0, 360]",
         {1.000814870318523, 1228.178521549917, 132.0554942846706}},
        {e5 + "t in [0, 1e5]", {7.481320822429222e-6, 2.373478156120598e-12}},
        {"y' = y^2 - y^3; y(0) = 1e-6; t in [0, 2e6]", {1}},
        {"y' = -1e6 (y - sin(t)) + cos(t); y(0) = 0; t in [0, 10]", {std::sin(10.0)}},
        {"y' = -1e6 (y - if(mod(t, 2) < 1, 1, 0)); w' = y; y(0) = 0; w(0) = 0; t in [0, 6.5]",
         {1, 3.5 - 1e-6}},
        {"y' = -1e6 (y - w); w' = 1; y(0) = 0; w(0) = 0; when w > 1: w = 0; t in [0, 5.5]",
         {0.5 - 1e-6, 0.5}},
    };
}

void expectKnownEnd(const KnownEnd& known, const SolveOptions& options, double share) {
    SCOPED_TRACE(known.text);
    const Trajectory run = Example(known.text).solved(options);
    ASSERT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
    for (std::size_t i = 0; i < known.values.size(); ++i) {
        EXPECT_THAT(run.variables[i].back(), isWithin(share, known.values[i]));
    }
    EXPECT_LT(run.summary.steps, 50'000U);
    EXPECT_EQ(run.summary.stiffFrom.has_value(), options.method == Method::Auto);
}

TEST(Stiff, DefaultsReachTheKnownValues) {
    for (const KnownEnd& known : knownEnds()) {
        expectKnownEnd(known, {}, 1e-6);
        expectKnownEnd(known, {.method = Method::Bdf}, 1e-6);
    }
}

TEST(Stiff, TheFinestToleranceStillFinishesAndIsCloser) {
    for (const KnownEnd& known : knownEnds()) {
        expectKnownEnd(known, {.relativeTolerance = 1e-13}, 1e-9);
    }
}

TEST(Stiff, TheSummarySaysWhatRanFirstAndWhenStiffnessSetIn) {
    const Example late("y' = -exp(t - 80) (y - cos(t)) - sin(t); y(0) = 1; t in [0, 100]");
    const Trajectory run = late.solved();
    EXPECT_EQ(run.summary.method, Method::Taylor);
    EXPECT_NEAR(run.summary.stiffFrom.value_or(0), 87, 5);
    EXPECT_NEAR(run.variables[0].back(), std::cos(100.0), 1e-8);
    EXPECT_EQ(late.solved({.method = Method::Bdf}).summary.method, Method::Bdf);
}

TEST(Stiff, OnlyRobertsonSwitchesAmongTheBuiltInModels) {
    for (const auto& [id, text] : builtInModels()) {
        const Trajectory run = Example(std::string(id)).solved();
        EXPECT_EQ(run.summary.stiffFrom.has_value(), id == "robertson") << id;
    }
}

TEST(Stiff, Rk45NeverSwitches) {
    const Example example("y' = -1e4 (y - cos(t)); y(0) = 1; t in [0, 1]");
    EXPECT_TRUE(example.solved().summary.stiffFrom);
    EXPECT_FALSE(example.solved({.method = Method::Rk45}).summary.stiffFrom);
}

TEST(Stiff, TheExplicitMethodReturnsOnceStiffnessHasPassed) {
    const Example example(
        "x' = v; v' = -x; y' = -1e6 exp(-t) (y - x); x(0) = 1; v(0) = 0; y(0) = 1;"
        "t in [0, 1000]");
    const Trajectory run = example.solved();
    EXPECT_TRUE(run.summary.stiffFrom);
    const auto errorOf = [](const Trajectory& solution) {
        return std::abs(solution.variables[0].back() - std::cos(1000.0));
    };
    EXPECT_LT(errorOf(run), 1e-7);
    EXPECT_LT(errorOf(run), errorOf(example.solved({.method = Method::Bdf})) / 10);
}

TEST(Stiff, ALongRestAtAnEquilibriumTakesFewSteps) {
    for (const std::string speed : {"2.98", "2.99", "3", "3.01"}) {
        const Trajectory run =
            Example("x' = v; v' = -sin(x) - 0.1 v; x(0) = 0; t in [0, 1e9]; v(0) = " + speed)
                .solved();
        EXPECT_THAT(run.variables[0].back(), isWithin(1e-12, 4 * std::numbers::pi));
        EXPECT_LT(run.summary.steps, 50'000U);
    }
}

TEST(Stiff, AJumpQuickerThanTimeIsResolvedIsFollowed) {
    const Trajectory run =
        Example("x' = y; y' = 1e8 (1 - x^2) y - x; x(0) = 2; y(0) = 0; t in [0, 1e8]").solved();
    ASSERT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
    // On the slow branch t/mu = log|x| - x^2/2 + a constant, and half a period is 3/2 - log 2.
    const double x = run.variables[0].back();
    EXPECT_NEAR(std::log(-x) - x * x / 2, 2 * std::numbers::ln2 - 2.5, 1e-6);
}

TEST(Stiff, AnEventInTheMiddleOfAJumpCostsNoAccuracy) {
    const std::string text = "x' = y; y' = 1e6 (1 - x^2) y - x; x(0) = 2; y(0) = 0; t in [0, 2e6];";
    const double expected = Example(text).solved().variables[0].back();
    for (const char* event : {"when x < 0.99: w = 1", "when x < 0: w = 1", "when y < -1: w = 1"}) {
        const Trajectory run = Example(text + "w = 0;" + event).solved();
        EXPECT_THAT(run.variables[0].back(), isWithin(1e-7, expected)) << event;
    }
}

TEST(Stiff, RowsBetweenStepsAreAsAccurateAsTheSteps) {
    const Trajectory run = Example("y' = -1e6 (y - sin(t)) + cos(t); y(0) = 0; t in [0, 30]")
                               .solved({.method = Method::Bdf, .every = 0.003});
    for (std::size_t row = 0; row < run.times.size(); ++row) {
        ASSERT_NEAR(run.variables[0][row], std::sin(run.times[row]), 1e-8) << run.times[row];
    }
}

TEST(Stiff, TheJacobianFollowsAParameterThatAnEventSets) {
    const Trajectory run =
        Example("y' = -k*(y - cos(t)) - sin(t); k = 1; y(0) = 1; when t > 1: k = 1e9; t in [0, 9]")
            .solved({.method = Method::Bdf});
    EXPECT_NEAR(run.variables[0].back(), std::cos(9.0), 1e-8);
    EXPECT_LT(run.summary.steps, 2000U);
}

TEST(Stiff, AConservedTotalDoesNotDrift) {
    const Trajectory run = Example(e5 + "t in [0, 1e9]").solved();
    EXPECT_THAT(run.variables[2].back() + run.variables[3].back(),
                isWithin(1e-7, run.variables[1].back()));
}

TEST(Stiff, ARingOfManyVariablesDiffusesAtItsKnownRate) {
    constexpr int count = 1000;
    const double angle = 2 * std::numbers::pi / count;
    std::string text = "t in [0, 0.05];";
    for (int i = 0; i < count; ++i) {
        text += fmt::format("u{0}' = 1e6 (u{1} - 2 u{0} + u{2}); u{0}(0) = {3};", i,
                            (i + count - 1) % count, (i + 1) % count, 2 + std::cos(i * angle));
    }
    const Trajectory run = Example(text).solved({.every = 0.05});
    EXPECT_NEAR(run.variables[0].back(), 2 + std::exp(-1e5 * (1 - std::cos(angle))), 1e-7);
    EXPECT_LT(run.summary.steps, 3000U);
}

TEST(Stiff, AHubWithManySpokesActsAsItsTwoVariableTwin) {
    std::string text = "t in [0, 2]; h(0) = 1; h' = -h + (0";
    std::string spokes;
    for (int i = 0; i < 200; ++i) {
        text += " + x" + std::to_string(i) + " - h";
        spokes += fmt::format("x{0}' = 1e6 (h - x{0}); x{0}(0) = 0\n", i);
    }
    const Trajectory run = Example(text + ")*5000\n" + spokes).solved();
    // The spokes take half of the hub at once, and then the two decay as one, at half its rate.
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-5, 0.5 * std::exp(-1.0)));
    EXPECT_TRUE(run.summary.stiffFrom.has_value());
}

TEST(Stiff, AFaultIsNamedAsByTheExplicitMethodAndNothingIsPrinted) {
    const std::vector<std::tuple<std::string, Termination, double>> faults{
        {"x^2", Termination::Runaway, 1},
        {"1/(1 - t)", Termination::Runaway, 1},
        {"-1/x", Termination::StepTooSmall, 0.5},
        {"sqrt(1 - t)", Termination::NotANumber, 1}};
    testing::internal::CaptureStderr();
    for (const auto& [rate, reason, time] : faults) {
        const Example example("y' = -1e7 (y - x); y(0) = 0; x(0) = 1; t in [0, 2]; x' = " + rate);
        for (const Method method : {Method::Auto, Method::Bdf}) {
            const Outcome outcome = example.solved({.method = method}).summary.outcome;
            EXPECT_EQ(outcome.reason, reason) << rate;
            EXPECT_EQ(outcome.variable, "x") << rate;
            EXPECT_NEAR(outcome.time, time, 1e-6) << rate;
        }
    }
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(Stiff, TheSlowPassagesOfARelaxationCycleDoNotSpoilItsPeriod) {
    const Example example("van-der-pol", {{"mu", 1000}});
    const Cycle cycle = findCycle(example.system, example.conditions);
    ASSERT_TRUE(cycle.found);
    // Dorodnitsyn's expansion, (3 - 2 log 2) mu + 7.0143/mu^(1/3), is good to about 0.01.
    EXPECT_NEAR(cycle.period, (3 - 2 * std::numbers::ln2) * 1000 + 0.70143, 0.01);
    EXPECT_EQ(cycle.stability, Stability::Stable);
    EXPECT_LT(std::abs(cycle.multipliers.at(1)), 1e-100);
}

TEST(Stiff, PeaksAreFoundOnceEachOnImplicitSteps) {
    const Example example("y' = -1e6 (y - sin(t)) + cos(t); y(0) = 0; t in [0, 10]");
    const std::vector<Landmark> turns =
        findTurningPoints(example.system, example.conditions, "y").found;
    ASSERT_EQ(turns.size(), 3U);
    for (std::size_t i = 0; i < turns.size(); ++i) {
        EXPECT_NEAR(turns[i].time, (0.5 + static_cast<double>(i)) * std::numbers::pi, 1e-4);
        EXPECT_NEAR(std::abs(turns[i].value), 1, 1e-8);
    }
}

TEST(Stiff, ARunCanBeCancelled) {
    const Example example("y' = -1e6 (y - sin(t)); y(0) = 0; t in [0, 1e6]");
    std::stop_source source;
    const Trajectory run =
        solve(example.system, example.conditions, {.method = Method::Bdf},
              {.stop = source.get_token(), .progress = [&](double) { source.request_stop(); }});
    EXPECT_EQ(run.summary.outcome.reason, Termination::Cancelled);
}

TEST(Stiff, RobertsonHasRowsEnoughForItsLogarithmicAxis) {
    const Example example("robertson");
    EXPECT_TRUE(example.system.model().logarithmicTime);
    const std::vector<double> times = example.solved().times;
    for (std::size_t row = 1; row < times.size(); ++row) {
        EXPECT_TRUE(times[row] < 1e-6 || times[row] < 1.1 * times[row - 1]) << times[row];
    }
}

TEST(Stiff, ModelTextChoosesTheMethodAndTheTimeScale) {
    const Example example("x' = -x; x(0) = 1; method: bdf; time scale: linear  # As it is");
    EXPECT_EQ(example.system.model().method, Method::Bdf);
    EXPECT_FALSE(example.system.model().logarithmicTime);
    EXPECT_THAT(parseModel("x' = -x\nx(0) = 1\ntime scale: cubic").diagnostics.at(0).message,
                HasSubstr("log or linear, not 'cubic'"));
}

}  // namespace
}  // namespace meander
