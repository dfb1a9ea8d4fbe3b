#include <cmath>

#include "core/analyses/fitting/simulated.h"
#include "core/model/language/parsing.h"
#include "meander/accuracy.h"
#include "meander/landmarks.h"
#include "meander/sweep.h"

namespace meander {
namespace {

using parsing::messagesOf;
using testing::ElementsAre;
using testing::HasSubstr;

auto areExponentials(std::initializer_list<double> exponents) {
    std::vector<testing::Matcher<double>> values;
    for (const double exponent : exponents) {
        values.emplace_back(isWithin(1e-7, std::exp(exponent)));
    }
    return testing::ElementsAreArray(values);
}

TEST(StartTime, ARunGoesBothWaysFromItsStartValues) {
    for (const Method method : {Method::Auto, Method::Bdf, Method::Rk4}) {
        const Trajectory run = Example("x' = t*x; x(0) = 1; t in [-2, 1]")
                                   .solved({.method = method, .dt = 0.002, .every = 1});
        EXPECT_THAT(run.times, ElementsAre(-2, -1, 0, 1));
        EXPECT_THAT(run.variables[0], areExponentials({2, 0.5, 0, 0.5}));
    }
}

TEST(StartTime, MayBeTheEndOrAnyTimeBetween) {
    const auto valuesOf = [](const std::string& rest) {
        return Example("x' = x; " + rest).solved({.every = 1}).variables[0];
    };
    EXPECT_THAT(valuesOf("x(2) = 1; t in [0, 2]"), areExponentials({-2, -1, 0}));
    EXPECT_THAT(valuesOf("x(1) = 1; t in [0, 2]"), areExponentials({-1, 0, 1}));
    EXPECT_THAT(valuesOf("x(0) = 1; t in [0, -2]"), areExponentials({-2, -1, 0}));
    EXPECT_THAT(valuesOf("x(0) = 1; t in [1990, 1992]"), areExponentials({0, 1, 2}));
}

TEST(StartTime, AFaultInThePastIsNamedInTheUsersTime) {
    const Trajectory run = Example("x' = -x^2; x(0) = 1; t in [-3, 3]").solved();
    EXPECT_EQ(run.summary.outcome.reason, Termination::Runaway);
    EXPECT_THAT(run.summary.outcome.time, isWithin(1e-6, -1));
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-8, 0.25));
}

TEST(StartTime, ThePastOfAJumpIsNotGuessed) {
    const Trajectory run = Example("x' = 0; x(0) = 1; when t > -1: x = 5; t in [-2, 2]").solved();
    EXPECT_THAT(run.summary.outcome.message, HasSubstr("cannot undo"));
    EXPECT_THAT(run.times.front(), isWithin(1e-9, -1));
}

TEST(StartTime, EveryAnalysisCoversThePast) {
    const Example wave("x' = k*cos(t); k = 1; x(0) = 0; t in [-5, 2]");
    const Landmarks turns = findTurningPoints(wave.system, wave.conditions, "x", {});
    ASSERT_EQ(turns.found.size(), 3U);
    EXPECT_THAT(turns.found[0].time, isWithin(1e-7, -3 * std::acos(0.0)));

    const Example growth("x' = k*x; k = 1; x(0) = 1; t in [-2, 1]");
    const Sweep runs = sweep(growth.system, growth.conditions, {.variations = {{"k", {1, 2}, 2}}});
    EXPECT_THAT(runs.least[0], areExponentials({-2, -4}));
    EXPECT_THAT(runs.final[0], areExponentials({1, 2}));

    const Example guess("x' = k*x; k = 3; x(0) = 2; t in [-2, 1]");
    EXPECT_THAT(valuesOf(fitted(guess, simulate(growth, {"x"}, 0.5), freeing({"k", "x"}))),
                testing::Each(isWithin(1e-6, 1)));
}

TEST(StartTime, TheVerdictTellsHowFarBackARunHolds) {
    const Example decay("x' = -x; x(0) = 1; t in [-5, 0.1]");
    const SolveOptions euler{.method = Method::Euler, .dt = 0.02};
    const Accuracy accuracy =
        checkAccuracy(decay.system, decay.conditions, euler, decay.solved(euler));
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    // The error is about 0.01 s e^s at s before the start, and the mark is 0.005 e^5.
    EXPECT_NEAR(accuracy.reliableFrom.value_or(0), -3.17, 0.05);
    // After it the error is about 0.01 t, and the mark is 0.005 (1 - e^-0.1).
    EXPECT_EQ(accuracy.reliableUntil, 0.04);
}

TEST(StartTime, ALateInvaderIsSentToAnEvent) {
    EXPECT_THAT(messagesOf("A' = A; B' = B; A(0) = 1; B(50) = 1; t in [0, 100]"),
                ElementsAre(HasSubstr("when t == 50: B = 1")));
    EXPECT_THAT(messagesOf("B' = B; B(0) = 0; B(50) = 1; t in [0, 100]"),
                ElementsAre(HasSubstr("when t == 50: B = 1")));
}

TEST(StartTime, AnEventAtThatVeryInstantFiresOnce) {
    EXPECT_EQ(Example("A' = 0; A(0) = 0; when t == 0: A = A + 100").solved().variables[0].back(),
              100);
}

}  // namespace
}  // namespace meander
