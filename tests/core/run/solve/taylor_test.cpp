#include <fmt/format.h>

#include <numbers>

#include "core/example.h"
#include "core/run/solve/random_network.h"

namespace meander {
namespace {

double lastOf(const Trajectory& run, std::size_t variable = 0) {
    EXPECT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
    return run.variables.at(variable).back();
}

/// A wrong recurrence would not give a wrong answer, since the defect would show it. It would give
/// the run to Dormand-Prince, or make the steps short.
TEST(Taylor, HasTheSeriesOfEveryFunction) {
    for (const char* formula : {"-x",
                                "x*y",
                                "x^2",
                                "x/y",
                                "2/y",
                                "x^7",
                                "y^-3",
                                "y^2.5",
                                "(-y)^11/900",
                                "y^x",
                                "2^x",
                                "exp(x)",
                                "log(y)",
                                "log10(y)",
                                "sqrt(y)",
                                "sin(x)",
                                "cos(x)",
                                "tan(x)",
                                "asin(x)",
                                "acos(x)",
                                "atan(x)",
                                "sinh(x)",
                                "cosh(x)",
                                "tanh(x)",
                                "asinh(x)",
                                "acosh(y)",
                                "atanh(x)",
                                "erf(x)",
                                "erfc(x)",
                                "abs(-y)",
                                "min(x, y)",
                                "max(x, y)",
                                "mod(y + 9, 4 + x/9)",
                                "if(y > 0, x^2, 1/x)",
                                "t^3/99",
                                "sin(2 t) x",
                                "exp(-t)/(3 + t)",
                                "sin(x)^2 + cos(x y)"}) {
        const Example model(fmt::format(
            "z' = {}; x' = y - 2; y' = -x; x(0) = 0.5; y(0) = 2.1; z(0) = 100; t in [0, 12]",
            formula));
        const Trajectory reference =
            model.solved({.method = Method::Rk45, .relativeTolerance = 1e-13});
        for (const double tolerance : {1e-7, 1e-10, 1e-13}) {
            const Trajectory run = model.solved({.relativeTolerance = tolerance});
            EXPECT_EQ(run.summary.method, Method::Taylor) << formula;
            EXPECT_LT(run.summary.steps, 80U) << formula;
            EXPECT_NEAR(lastOf(run), lastOf(reference), 1000 * tolerance) << formula;
        }
    }
}

TEST(Taylor, MeetsItsToleranceBetweenStepsWithFarFewerOfThem) {
    const Example spring("x' = y; y' = -x; x(0) = 1; y(0) = 0; t in [0, 100]");
    for (const double tolerance : {1e-5, 1e-8, 1e-10, 1e-13}) {
        const Trajectory run = spring.solved({.relativeTolerance = tolerance, .every = 0.01});
        double worst = 0;
        for (std::size_t row = 0; row < run.times.size(); ++row) {
            worst = std::max(worst, std::abs(run.variables[0][row] - std::cos(run.times[row])));
        }
        EXPECT_LT(worst, 20 * tolerance);
        EXPECT_LT(
            3 * run.summary.steps,
            spring.solved({.method = Method::Rk45, .relativeTolerance = tolerance}).summary.steps);
    }
}

TEST(Taylor, IsNotMisledByASeriesThatKnowsNothingOfWhatComes) {
    // Every term is zero at the start.
    EXPECT_THAT(
        lastOf(Example("x' = 25 u^8 u^8 u^8; u' = 1; u(0) = 0; x(0) = 1; t in [0, 32]").solved()),
        isWithin(1e-9, 1 + std::pow(32.0, 25)));
    // The series goes on along the wrong root.
    EXPECT_THAT(lastOf(Example("x' = sqrt((t - 3.3)^2); x(0) = 1; t in [0, 10]").solved()),
                isWithin(1e-8, 1 + (3.3 * 3.3 + 6.7 * 6.7) / 2));
    // Every other term is zero.
    EXPECT_THAT(lastOf(Example("x' = 1 + x^2; x(0) = 0; t in [0, 1.5]").solved()),
                isWithin(1e-8, std::tan(1.5)));
}

TEST(Taylor, SeesANarrowWindowInAVariableThatIsNoClock) {
    // As u = t^2/2 + t passes 20, x gains the area of the window.
    const auto gain = [](const char* window) {
        return lastOf(Example(fmt::format("x' = v*({}); u' = v; v' = 1; x(0) = 1; u(0) = 0; v(0) = "
                                          "1; t in [0, 100]",
                                          window))
                          .solved()) -
               1;
    };
    EXPECT_THAT(gain("exp(-((u - 20)/0.01)^2)"),
                isWithin(1e-6, 0.01 * std::sqrt(std::numbers::pi)));
    EXPECT_THAT(gain("tanh(1000 (u - 20)) - tanh(1000 (u - 20.01))"), isWithin(1e-6, 0.02));
    EXPECT_THAT(gain("erf(1000 (u - 20)) - erf(1000 (u - 20.01))"), isWithin(1e-6, 0.02));
    EXPECT_THAT(gain("1/(1 + ((u - 20)/0.01)^8)"),
                isWithin(1e-6, 0.01 * std::numbers::pi / 4 / std::sin(std::numbers::pi / 8)));
}

TEST(Taylor, LeavesToDormandPrinceWhatHasNoSeriesAndTakesOverAfter) {
    const Trajectory none =
        Example("x' = lgamma(1 + t) + atan2(x, 1); x(0) = 1").solved({.method = Method::Taylor});
    EXPECT_EQ(none.summary.method, Method::Rk45);
    EXPECT_TRUE(none.summary.outcome.completed());

    const Trajectory later =
        Example("x' = y; y' = -x; z' = sqrt(t); x(0) = 1; y(0) = 0; z(0) = 0; t in [0, 900]")
            .solved();
    EXPECT_EQ(later.summary.method, Method::Taylor);
    EXPECT_THAT(lastOf(later, 2), isWithin(1e-9, 18'000));
    EXPECT_NEAR(lastOf(later), std::cos(900), 1e-7);
}

TEST(Taylor, GivesWayWhereTheRatesAreMostlyRounding) {
    // The ratio tends to 1 + u/2, and loses all its digits on the way.
    const Example noisy("x' = u/(1 - exp(-u)) - x/2; u = exp(-t^2); x(0) = 2; t in [0, 5.5]");
    const Example exact(
        "x' = 1 + u/2 + u^2/12 - u^4/720 + u^6/30240 - x/2; u = exp(-t^2); x(0) = 2; t in [0, "
        "5.5]");
    EXPECT_THAT(lastOf(noisy.solved()), isWithin(1e-5, lastOf(exact.solved())));
}

TEST(Taylor, IsTakenUpByALargerModelOnceItsRunProvesLong) {
    const auto ringUntil = [](double end) {
        std::string text = fmt::format("t in [0, {}]", end);
        for (int i = 0; i < 30; ++i) {
            text += fmt::format(
                "; x{0}' = y{0}; y{0}' = -x{0}*(x{0}^2 + y{0}^2); x{0}(0) = 1; y{0}(0) = 0", i);
        }
        return Example(text).solved({.every = end});
    };
    EXPECT_EQ(ringUntil(5).summary.method, Method::Rk45);
    const Trajectory run = ringUntil(300);
    EXPECT_EQ(run.summary.method, Method::Taylor);
    EXPECT_NEAR(lastOf(run), std::cos(300), 1e-5);
}

TEST(Taylor, NamesFaultsInTheWordsOfDormandPrince) {
    for (const char* text :
         {"x' = x^2; x(0) = 1", "x' = -1/x; x(0) = 1", "x' = sqrt(1 - t); x(0) = 1"}) {
        const Outcome expected = Example(text).solved({.method = Method::Rk45}).summary.outcome;
        const Outcome outcome = Example(text).solved({.method = Method::Taylor}).summary.outcome;
        EXPECT_EQ(outcome.reason, expected.reason) << text;
        const auto wordsOf = [](const std::string& message) {
            return message.substr(0, message.find(", where"));
        };
        EXPECT_EQ(wordsOf(outcome.message), wordsOf(expected.message));
    }
}

TEST(Taylor, FollowsAGroupThroughADeepTroughAtAnyTolerance) {
    // The sum a + b has the rate t - 20, so it falls to exp(-200) and returns.
    const Example pair(
        "a' = (t - 21)*a + b; b' = (t - 21)*b + a; a(0) = 1; b(0) = 0; t in [0, 40]");
    for (const double tolerance : {1e-4, 1e-7, 1e-10}) {
        EXPECT_NEAR(lastOf(pair.solved({.relativeTolerance = tolerance})), 0.5, 300 * tolerance);
    }
}

TEST(Stiff, ARandomlyWiredNetworkKeepsItsTotalAndAgreesWithAnExplicitRun) {
    RandomNetwork network(80);
    network.until = 1;
    const Example model(network.text());
    const Trajectory implicit = model.solved({.method = Method::Bdf, .every = 1});
    const Trajectory reference = model.solved({.method = Method::Rk45, .every = 1});
    double total = 0;
    for (std::size_t i = 0; i < 80; ++i) {
        EXPECT_THAT(lastOf(implicit, i), isWithin(1e-6, lastOf(reference, i)));
        total += lastOf(implicit, i);
    }
    EXPECT_THAT(total, isWithin(1e-12, 80));
}

}  // namespace
}  // namespace meander
