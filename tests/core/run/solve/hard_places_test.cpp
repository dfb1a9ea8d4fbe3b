#include <cmath>

#include "core/example.h"
#include "meander/sweep.h"

namespace meander {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr std::array adaptiveMethods{Method::Auto, Method::Rk45, Method::Bdf};

double endValueOf(const std::string& text, const SolveOptions& options = {},
                  std::size_t variable = 0) {
    const Trajectory run = Example(text).solved(options);
    EXPECT_TRUE(run.summary.outcome.completed()) << text << ": " << run.summary.outcome.message;
    return run.variables[variable].back();
}

const std::string seirWithBirths =
    "S' = mu*(N - S) - beta*S*I/N; E' = beta*S*I/N - (0.2 + mu)*E; I' = 0.2*E - (1/7 + mu)*I;"
    "N = 1e6; mu = 1/25550; beta = 0.5; S(0) = N - 20; E(0) = 10; I(0) = 10; t in [0, 25000]";

TEST(Troughs, AnEpidemicComesBackOnTime) {
    for (const Method method : adaptiveMethods) {
        EXPECT_THAT(endValueOf(seirWithBirths, {.method = method}), isWithin(1e-5, 342490.086));
    }
}

TEST(Troughs, APairComesBackFromBelowTheLeastNumber) {
    // Their sum is exp(t^2/2 - 50 t), which falls to exp(-1250).
    const std::string pair =
        "a' = (t - 51)*a + b; b' = (t - 51)*b + a; a(0) = 1; b(0) = 0; t in [0, 100]";
    for (const Method method : adaptiveMethods) {
        EXPECT_THAT(endValueOf(pair, {.method = method}), isWithin(1e-4, 0.5));
    }
}

TEST(Troughs, ASweepAgreesWithOneRun) {
    const Example example(seirWithBirths);
    const Sweep runs =
        sweep(example.system, example.conditions, {.variations = {{"beta", {0.5, 0.6}, 8}}});
    EXPECT_THAT(runs.final[0][0], isWithin(1e-5, 342490.086));
}

TEST(Troughs, ADampedOscillationKeepsCrossingZero) {
    EXPECT_THAT(endValueOf("x' = y - x; y' = -x - y; x(0) = 1; y(0) = 0; t in [0, 300]"),
                isWithin(1e-4, std::exp(-300) * std::cos(300)));
}

TEST(Troughs, AProductMayUnderflow) {
    EXPECT_LT(
        endValueOf("x' = x*(1 - x) - 3*x*y/(x + y); y' = -0.4*y + 0.8*x*y/(x + y); x(0) = 0.5;"
                   "y(0) = 0.3; t in [0, 2000]"),
        1e-300);
}

TEST(HardPlaces, AFractionalPowerOfAVariableThatRisesFromZero) {
    // d = t^9/9!, and m is the integral of its power.
    const std::string chain = "m' = d^1.5; a' = t^5/120; b' = a; c' = b; d' = c; t in [0, 2]";
    EXPECT_THAT(endValueOf(chain),
                isWithin(1e-7, std::pow(2, 14.5) / 14.5 / std::pow(362880, 1.5)));
}

TEST(HardPlaces, ARemovableZeroOverZeroTakesItsLimit) {
    for (const Method method : {Method::Auto, Method::Bdf, Method::Rk4}) {
        EXPECT_THAT(endValueOf("x' = sin(t)/t; x(0) = 0; t in [0, 1]", {.method = method}),
                    isWithin(1e-8, 0.946083070367183));
        EXPECT_THAT(endValueOf("x' = x/(1 - exp(-x)); x(0) = 0; t in [0, 1]", {.method = method}),
                    isWithin(1e-7, 1.3450166170219973));
    }
    EXPECT_EQ(endValueOf("x[n+1] = (1 - cos(x[n]))/x[n]^2; x[0] = 0; n in [0, 1]"), 0.5);
}

TEST(HardPlaces, AZeroOverZeroWithNoOneLimitIsAFault) {
    for (const char* text : {"x' = x/(x + y); y' = 1", "x' = 1 + x/x^2"}) {
        EXPECT_EQ(Example(text).solved().summary.outcome.reason, Termination::NotANumber) << text;
    }
}

TEST(HardPlaces, NonnegativeIsSuggestedOnlyWhereItIsTheCure) {
    const auto messageOf = [](const char* text) {
        return Example(text).solved().summary.outcome.message;
    };
    EXPECT_THAT(messageOf("h' = -sqrt(h); h(0) = 1"), HasSubstr("add the line nonnegative h"));
    EXPECT_THAT(messageOf("h' = -1/h; h(0) = 1"), Not(HasSubstr("nonnegative")));
    EXPECT_THAT(messageOf("h' = sqrt(2 - t); h(0) = 1"), Not(HasSubstr("nonnegative")));
}

TEST(Sliding, AStockIsHeldAtTheLevelWhereItsHarvestBegins) {
    for (const Method method : adaptiveMethods) {
        const Trajectory run =
            Example("N' = 0.5*N*(1 - N/1000) - if(N > 400, 200, 0); N(0) = 100; t in [0, 30]")
                .solved({.method = method});
        EXPECT_THAT(run.variables[0].back(), isWithin(1e-10, 400));
        EXPECT_THAT(run.summary.remark, HasSubstr("From t = 3.584, N slides"));  // 2 log 6
    }
}

TEST(Sliding, OtherVariablesGetTheMixedRate) {
    // From t = 1 the catch is all of the growth.
    EXPECT_THAT(endValueOf("x' = 1 - h; c' = h; h = if(x > 1, 3, 0); t in [0, 5]", {}, 1),
                isWithin(1e-9, 4));
}

TEST(Sliding, EndsWhenOneSideLetsGo) {
    // It sticks at 0 until t = 2, and then x' = t - 2.
    EXPECT_THAT(endValueOf("x' = t - 2*sign(x); x(0) = 0.1; t in [0, 5]"), isWithin(1e-8, 4.5));
}

TEST(Sliding, FollowsAThresholdThatMoves) {
    EXPECT_THAT(endValueOf("x' = if(x < sin(t), 3, -3); x(0) = 1; t in [0, 20]"),
                isWithin(1e-7, std::sin(20)));
}

}  // namespace
}  // namespace meander
