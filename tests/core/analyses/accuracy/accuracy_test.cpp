#include "meander/accuracy.h"

#include <cmath>

#include "core/example.h"

namespace meander {
namespace {

using testing::HasSubstr;
using testing::Not;

const std::string lorenz =
    "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - (8/3) z; x(0) = 1; y(0) = 1; z(0) = 1; ";

Accuracy judged(const Example& example, const SolveOptions& options = {}) {
    return checkAccuracy(example.system, example.conditions, options, example.solved(options));
}

TEST(Accuracy, TheDefaultIsAccurateOnEveryBuiltInModelThatIsNotChaotic) {
    for (const BuiltInModel& builtIn : builtInModels()) {
        const Example example{std::string(builtIn.id)};
        const Accuracy accuracy = judged(example);
        if (builtIn.id != "lorenz") {
            EXPECT_EQ(accuracy.verdict, Verdict::Accurate) << builtIn.id << ": " << accuracy.advice;
            EXPECT_EQ(accuracy.reliableUntil, example.conditions.span.high) << builtIn.id;
        }
    }
}

TEST(Accuracy, EulersSpiralIsNamedAndEachRemedyWorks) {
    const Example example("lotka-volterra-scaled");
    const Accuracy accuracy = judged(example, {.method = Method::Euler, .dt = 0.01});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_THAT(accuracy.advice,
                HasSubstr("This outward spiral comes from Euler's method, not from "
                          "the model. Use RK4, or dt = "));
    ASSERT_EQ(accuracy.remedies.size(), 2U);
    for (const Remedy& remedy : accuracy.remedies) {
        EXPECT_EQ(judged(example, remedy.options).verdict, Verdict::Accurate) << remedy.description;
    }
}

TEST(Accuracy, TheMarkIsHalfAPerCentOfTheRange) {
    // Euler gives t (t - dt), so it is off by t dt, of a range of 1.
    const Example example("x' = 2t; x(0) = 0; t in [0, 1]");
    EXPECT_EQ(judged(example, {.method = Method::Euler, .dt = 0.004}).verdict, Verdict::Accurate);
    const Accuracy accuracy = judged(example, {.method = Method::Euler, .dt = 0.008});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_NEAR(accuracy.greatestError, 0.008, 1e-5);
    EXPECT_NEAR(accuracy.reliableUntil, 0.625, 0.008);
    EXPECT_EQ(accuracy.remedies.back().options.dt, 0.005);
}

TEST(Accuracy, ASmallVariableIsJudgedByItsOwnRange) {
    const Example example("big' = 1e9; small' = -small; big(0) = 0; small(0) = 1e-12; t in [0, 5]");
    EXPECT_THAT(judged(example, {.method = Method::Euler, .dt = 0.1}).advice,
                HasSubstr("in small"));
}

TEST(Accuracy, AStepThatDestroysThePictureIsBlamed) {
    const Accuracy accuracy = judged(Example("fish-boats"), {.method = Method::Rk4, .dt = 5});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_EQ(accuracy.reliableUntil, 0);
    EXPECT_THAT(accuracy.advice,
                HasSubstr("RK4's step, not from the model. Use the automatic method"));
}

TEST(Accuracy, ALooseToleranceIsBlamed) {
    const Accuracy accuracy = judged(Example("lotka-volterra"), {.relativeTolerance = 0.03});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_THAT(accuracy.advice, HasSubstr("tolerance"));
}

TEST(Accuracy, APulseThatAFixedStepMissesIsCaught) {
    const Example example("u' = if(t > 1.01 and t < 1.02, 100, 0); u(0) = 0; t in [0, 2]");
    const Accuracy accuracy = judged(example, {.method = Method::Rk4, .dt = 0.1});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_NEAR(accuracy.reliableUntil, 1, 1e-12);
}

TEST(Accuracy, ChaosIsSensitivityWhateverTheMethod) {
    const Example example(lorenz + "t in [0, 100]");
    const Accuracy automatic = judged(example);
    EXPECT_EQ(automatic.verdict, Verdict::Sensitive);
    EXPECT_GT(automatic.reliableUntil, 25);
    EXPECT_LT(automatic.reliableUntil, 50);
    EXPECT_TRUE(automatic.remedies.empty());

    const Accuracy crude = judged(example, {.method = Method::Euler, .dt = 0.01});
    EXPECT_EQ(crude.verdict, Verdict::Sensitive);
    EXPECT_LT(crude.reliableUntil, 1);
    EXPECT_THAT(crude.advice, Not(HasSubstr("Euler")));
    EXPECT_EQ(crude.remedies.at(0).options.method, Method::Auto);
}

TEST(Accuracy, AShortStretchOfChaosCanBeJudged) {
    const Example example(lorenz + "t in [0, 5]");
    EXPECT_EQ(judged(example).verdict, Verdict::Accurate);
    EXPECT_EQ(judged(example, {.method = Method::Euler, .dt = 0.01}).verdict, Verdict::Inaccurate);
}

TEST(Accuracy, TheDefaultIsNeverBlamedAsChaosSetsIn) {
    for (int until = 22; until <= 32; until += 2) {
        const Example example(lorenz + "t in [0, " + std::to_string(until) + "]");
        EXPECT_NE(judged(example).verdict, Verdict::Inaccurate) << until;
    }
}

TEST(Accuracy, AChaoticMapIsSensitiveToRounding) {
    const std::string map = "x[n+1] = r x[n] (1 - x[n]); r = 4; x[0] = 0.2; n in [0, 100]";
    const Accuracy accuracy = judged(Example(map));
    EXPECT_EQ(accuracy.verdict, Verdict::Sensitive);
    EXPECT_NEAR(accuracy.reliableUntil, std::log2(0.005 / 4e-16), 6);
    EXPECT_EQ(judged(Example(map, {{"r", 3.2}})).verdict, Verdict::Accurate);
    const Example henon(
        "x[n+1] = 1 - 1.4x[n]^2 + y[n]; y[n+1] = 0.3x[n]; x[0] = 0; y[0] = 0; n in [0, 200]");
    EXPECT_EQ(judged(henon).verdict, Verdict::Sensitive);
    const Example collatz(
        "x[n+1] = if(mod(x[n], 2) == 0, x[n]/2, 3x[n] + 1); x[0] = 27; n in [0, 120]");
    EXPECT_EQ(judged(collatz).verdict, Verdict::Accurate);
}

TEST(Accuracy, ATrueBlowUpIsAccurateAndSteppingOverItIsNot) {
    const Example example("x' = x^2; x(0) = 1; t in [0, 1.2]");
    EXPECT_EQ(judged(example).verdict, Verdict::Accurate);
    const Accuracy accuracy = judged(example, {.method = Method::Euler, .dt = 0.1});
    EXPECT_EQ(accuracy.verdict, Verdict::Inaccurate);
    EXPECT_THAT(accuracy.advice, HasSubstr("steps over"));
}

TEST(Accuracy, JumpsAndRestAreNoErrors) {
    for (const char* text : {"N' = N; N(0) = 1; t in [0, 30]; when N > 2: N = N/2",
                             "Q' = -Q; Q(0) = 1; when Q < 0.5: stop", "x' = 1 - x; x(0) = 1",
                             "x' = 0.3 - 3x; x(0) = 0.1", "x' = 0; x(0) = 0"}) {
        EXPECT_EQ(judged(Example(text)).verdict, Verdict::Accurate) << text;
    }
}

TEST(Accuracy, APopulationBelowZeroIsPutDownToItsCause) {
    const ZeroCrossing emptied = judged(Example("pond")).zeroCrossing.value();
    EXPECT_FALSE(emptied.byMethod);
    EXPECT_NEAR(emptied.time, std::log(18'750.0 / 6750) / 0.08, 1e-4);
    EXPECT_THAT(emptied.explanation,
                HasSubstr("P falls below zero at t = 12.77: the equations do"));

    const SolveOptions crude{.method = Method::Euler, .dt = 10'000};
    EXPECT_TRUE(judged(Example("carbon-14"), crude).zeroCrossing.value().byMethod);
    EXPECT_FALSE(judged(Example("schaefer", {{"Y", 0.3}})).zeroCrossing.value().byMethod);
    EXPECT_FALSE(judged(Example("u' = v; v' = -u; u(0) = 1; v(0) = 0")).zeroCrossing.has_value());
    const Example undershoot("v' = -2v - w; w' = v; v(0) = 1; w(0) = 0");
    EXPECT_FALSE(judged(undershoot).zeroCrossing.has_value());
    EXPECT_TRUE(judged(Example("x' = -x - 1; x(0) = 1")).zeroCrossing.has_value());
}

TEST(Accuracy, ACancelledCheckGivesNoVerdict) {
    const Example example("lorenz");
    std::stop_source stop;
    stop.request_stop();
    EXPECT_EQ(checkAccuracy(example.system, example.conditions, {}, example.solved(), true,
                            {stop.get_token()})
                  .outcome.reason,
              Termination::Cancelled);
}

TEST(Accuracy, NamesNoArtefactThatItHasNotSeen) {
    const Example waning(
        "S' = -3e-8*S*I + R/365; I' = 3e-8*S*I - 0.1*I; R' = 0.1*I - R/365; S(0) = 1e7; I(0) = 1;"
        "t in [0, 365]");
    const Accuracy late = judged(waning, {.method = Method::Euler, .dt = 1});
    EXPECT_EQ(late.verdict, Verdict::Inaccurate);
    EXPECT_THAT(late.advice, Not(HasSubstr("outward")));
    const Example pendulum("x'' = -sin(x); x(0) = 3; t in [0, 100]");
    EXPECT_THAT(judged(pendulum, {.method = Method::Rk4, .dt = 1}).advice,
                Not(HasSubstr("This oscillation")));
}

TEST(Accuracy, BlamesChaosOnlyWhereThereIsSome) {
    const Example seir(
        "S' = mu*(1e6 - S) - S*I/2e6; E' = S*I/2e6 - (0.2 + mu)*E; I' = 0.2*E - (1/7 + mu)*I;"
        "mu = 1/25550; S(0) = 1e6; E(0) = 10; I(0) = 10; t in [0, 25000]");
    EXPECT_EQ(judged(seir).verdict, Verdict::Accurate);
    const Accuracy blown = judged(seir, {.method = Method::Rk4, .dt = 100});
    EXPECT_EQ(blown.verdict, Verdict::Inaccurate);
    EXPECT_THAT(blown.advice, Not(HasSubstr("chaos")));
    const Accuracy balanced = judged(Example("x' = x - 2*exp(-t); x(0) = 1; t in [0, 40]"));
    EXPECT_EQ(balanced.verdict, Verdict::Sensitive);
    EXPECT_THAT(balanced.advice, Not(HasSubstr("chaos")));
    EXPECT_THAT(judged(Example(lorenz + "t in [0, 60]")).advice, HasSubstr("as in chaos"));
}

}  // namespace
}  // namespace meander
