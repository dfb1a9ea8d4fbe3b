#include "meander/sweep.h"

#include <sstream>
#include <thread>

#include "core/example.h"
#include "core/run/lanes/threads.h"

namespace meander {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

/// Enough to go in lanes, and too few to.
constexpr std::array<std::size_t, 2> bothCounts{17, 3};

Sweep swept(const Example& model, const SweepOptions& options,
            const Supervision& supervision = {}) {
    return sweep(model.system, model.conditions, options, supervision);
}

Trajectory solvedAlone(const Example& model, const SweepOptions& options, double value) {
    return solve(model.system,
                 variedConditions(model.system.model(), model.conditions, options, {&value, 1}),
                 options.solver);
}

void expectTheBitsOfSolve(const Example& model, const SweepOptions& options) {
    const Sweep result = swept(model, options);
    for (std::size_t run = 0; run < result.endings.size(); ++run) {
        const Trajectory alone = solvedAlone(model, options, result.values[0][run]);
        EXPECT_EQ(result.endings[run], alone.summary.outcome.reason);
        EXPECT_EQ(result.endTimes[run], alone.times.back());
        for (std::size_t v = 0; v < alone.variables.size(); ++v) {
            EXPECT_EQ(result.final[v][run], alone.variables[v].back());
            EXPECT_EQ(result.least[v][run], std::ranges::min(alone.variables[v]));
            EXPECT_EQ(result.greatest[v][run], std::ranges::max(alone.variables[v]));
        }
    }
}

void expectTheEndsOfSolve(const Example& model, const SweepOptions& options) {
    const Sweep result = swept(model, options);
    for (std::size_t run = 0; run < result.endings.size(); ++run) {
        const Trajectory alone = solvedAlone(model, options, result.values[0][run]);
        EXPECT_EQ(result.endings[run], alone.summary.outcome.reason);
        for (std::size_t v = 0; v < alone.variables.size(); ++v) {
            EXPECT_THAT(result.final[v][run], isWithin(1e-7, alone.variables[v].back())) << run;
        }
    }
}

TEST(Sweep, GivesTheBitsOfSolveWithAFixedStep) {
    for (const Method method : {Method::Euler, Method::Heun, Method::Rk4}) {
        const SolveOptions solver{.method = method, .dt = 0.7};
        expectTheBitsOfSolve(Example("holling-tanner"), {{{"th", {0.5, 4}, 70}}, {}, solver});
        expectTheBitsOfSolve(
            Example("x' = y; y' = if(x > 0, -a*x, atan(t)) ; a = 1; x(0) = 1; y(0) = 0"),
            {{{"x", {-1, 1}, 20}}, {}, solver});
        expectTheBitsOfSolve(Example("y' = -a*x; x' = y; a = 1; x(0) = 1; y(0) = 0"),
                             {{{"a", {1, 2}, 20}}, {}, solver});
        expectTheEndsOfSolve(Example("x' = sin(t) - x^a + exp(-x) + tanh(log(x)); a = 1; x(0) = 1"),
                             {{{"a", {1, 1.2}, 20}}, {}, {.method = method, .dt = 0.01}});
        expectTheBitsOfSolve(Example("x' = a*x^2; a = 1; x(0) = 1; t in [0, 20]"),
                             {{{"a", {-1, 1}, 20}}, {}, solver});
    }
}

TEST(Sweep, GivesTheBitsOfSolveForAMap) {
    expectTheBitsOfSolve(Example("logistic-map"), {{{"r", {2, 4.5}, 100}}});
    expectTheBitsOfSolve(Example("x[n+1] = if(n == 3, sqrt(a), n); a = 1; x[0] = 1"),
                         {{{"a", {-1, 1}, 20}}});
}

TEST(Sweep, AgreesWithSolveWhenItChoosesItsSteps) {
    expectTheEndsOfSolve(Example("holling-tanner"), {{{"K", {100, 1200}, 70}}});
    expectTheEndsOfSolve(Example("x' = -a*x + t; a = 1; x(0) = 0; t in [1e6, 1000010]"),
                         {{{"a", {0, 3}, 17}}});
    expectTheEndsOfSolve(Example("lotka-volterra-scaled"), {{{"P", {1e-30, 1}, 17, true}}});
}

TEST(Sweep, KeepsTheRelativeAccuracyOfTinyPopulations) {
    const Sweep result =
        swept(Example("x' = -k*x; k = 1; x(0) = 1; t in [0, 10]"), {{{"k", {1, 70}, 24}}});
    for (std::size_t run = 0; run < 24; ++run) {
        EXPECT_THAT(result.final[0][run], isWithin(1e-7, std::exp(-10 * result.values[0][run])));
    }
}

TEST(Sweep, LocatesExtremesBetweenSteps) {
    const Example spring("x' = y; y' = -w^2*x; w = 1; x(0) = 0; y(0) = 1; t in [0, 7]");
    // The steps are long, since the method is exact for a cubic.
    const Example cubic("x' = 3*(t - c)^2 - 3; c = 0; x(-1.2) = 0; t in [-1.2, 1.2]");
    for (const std::size_t count : bothCounts) {
        const Sweep result = swept(spring, {{{"w", {1, 3}, count}}});
        const Sweep turning = swept(cubic, {{{"c", {-0.1, 0.1}, count}}});
        for (std::size_t run = 0; run < count; ++run) {
            EXPECT_THAT(result.greatest[0][run], isWithin(1e-8, 1 / result.values[0][run]));
            EXPECT_THAT(result.least[0][run], isWithin(1e-8, -1 / result.values[0][run]));
            const double from = -1.2 - turning.values[0][run];
            EXPECT_NEAR(turning.greatest[0][run], 2 - (from * from * from - 3 * from), 1e-9);
        }
    }
}

TEST(Sweep, LocatesEveryPeakWhereverItFallsInAStep) {
    const Example wave("x' = cos(t + p); p = 0; x(0) = 0; t in [0, 20]");
    for (const Method method : {Method::Auto, Method::Rk45}) {
        // Stopping at zero sends the runs to the ordinary solver.
        for (const Example& model : {wave, Example("x' = cos(t + p); p = 0; x(0) = 0; y' = 1; y(0) "
                                                   "= 1; nonnegative y; t in [0, 20]")}) {
            const Sweep result = swept(model, {{{"p", {0, 1}, 400}}, {}, {.method = method}});
            for (std::size_t run = 0; run < 400; ++run) {
                ASSERT_NEAR(result.greatest[0][run], 1 - std::sin(result.values[0][run]), 2e-9);
            }
        }
    }
}

TEST(Sweep, GoesOnInLanesWhereASeriesIsUndefined) {
    // The series of x^n has no terms at x = 0.
    expectTheEndsOfSolve(Example("x' = 1 - x^n; n = 2; x(0) = 0"), {{{"n", {1, 4}, 40}}});
    expectTheEndsOfSolve(Example("x' = a - lgamma(x); a = 1; x(0) = 3"), {{{"a", {1, 4}, 40}}});
}

TEST(Sweep, LocatesATroughFarBelowThePeak) {
    // N - ln N + P - ln P is constant, and N is least where P = 1.
    Example model("lotka-volterra-scaled", {{"P", 1}});
    model.conditions.span.high = 8;
    for (const std::size_t count : bothCounts) {
        const Sweep result = swept(model, {{{"N", {50, 150}, count}}});
        for (std::size_t run = 0; run < count; ++run) {
            const double peak = result.values[0][run];
            EXPECT_THAT(result.least[0][run], isWithin(1e-6, peak * std::exp(-peak)));
        }
    }
}

TEST(Sweep, LeavesWhatLanesCannotDoToTheOrdinarySolver) {
    const Variation a{"a", {1, 2}, 16};
    expectTheEndsOfSolve(Example("x' = -1e7*a*(x - cos(t)); a = 1; x(0) = 0"), {{a}});
    expectTheEndsOfSolve(Example("x' = if(t > 3 and t < 3.001, a, 0); a = 1; x(0) = 0"), {{a}});
    expectTheEndsOfSolve(Example("x' = a*exp(-((t - 7)/0.001)^2); a = 1; x(0) = 1"), {{a}});
    expectTheEndsOfSolve(Example("x' = -a; a = 1; x(0) = 1; nonnegative x"), {{a}});
    expectTheEndsOfSolve(Example("x' = -a*x; a = 1; x(0) = 1"), {{a}, {}, {.method = Method::Bdf}});

    const Sweep saw = swept(Example("x' = a; a = 1; x(0) = 0; when x > 3: x = -1"), {{a}});
    EXPECT_THAT(saw.greatest[0], Each(isWithin(1e-12, 3)));
    EXPECT_THAT(saw.least[0], Each(-1));
}

TEST(Sweep, NamesTheFirstRunThatStopsShortAndKeepsTheRest) {
    const Sweep result = swept(Example("x' = a*x^2; a = 1; x(0) = 1"), {{{"a", {-1, 1}, 21}}});
    EXPECT_EQ(result.outcome.reason, Termination::Runaway);
    EXPECT_THAT(result.outcome.message, HasSubstr("runs stopped short. With a = 0."));
    EXPECT_THAT(result.final[0][0], isWithin(1e-8, 1.0 / 11));
    EXPECT_THAT(result.endTimes.back(), isWithin(1e-8, 1));
    EXPECT_TRUE(std::isfinite(result.greatest[0].back()));
}

TEST(Sweep, LetsStartValuesFollowTheirFormulasUnlessHeld) {
    const Example model("x' = 0; y' = 0; z' = 0; K = 2; x(0) = K/2; y(0) = K; z(0) = 1",
                        {{"y", 5}, {"z", 9}});
    const Sweep result = swept(model, {{{"K", {10, 20}, 2}}, {"y"}});
    EXPECT_THAT(result.final,
                ElementsAre(ElementsAre(5, 10), ElementsAre(5, 5), ElementsAre(9, 9)));
}

TEST(Sweep, DoesNotDependOnTheNumberOfThreads) {
    const Example model("holling-tanner");
    const SweepOptions options{{{"th", {0.5, 4}, 20}, {"K", {300, 1200}, 20}}};
    Sweep one;
    Sweep four;
    withThreads(1, [&] { one = swept(model, options); });
    withThreads(4, [&] { four = swept(model, options); });
    EXPECT_EQ(one.final, four.final);
    EXPECT_EQ(one.least, four.least);
    EXPECT_EQ(one.greatest, four.greatest);
}

TEST(Sweep, ReportsProgressOnTheCallingThreadAndCanBeCancelled) {
    const Example model("holling-tanner");
    for (const Method method : {Method::Auto, Method::Rk4, Method::Bdf}) {
        std::stop_source source;
        const auto caller = std::this_thread::get_id();
        const auto cancel = [&](double /*share*/) {
            EXPECT_EQ(std::this_thread::get_id(), caller);
            source.request_stop();
        };
        const Sweep result = swept(model, {{{"th", {0.5, 4}, 20'000}}, {}, {.method = method}},
                                   {source.get_token(), cancel});
        EXPECT_EQ(result.outcome.reason, Termination::Cancelled);
        EXPECT_EQ(result.endings.back(), Termination::Cancelled);
    }
}

TEST(Sweep, TakesRoundValuesWithBothEnds) {
    EXPECT_THAT(valuesOf({"a", {-0.1, 0.4}, 6}), ElementsAre(-0.1, 0, 0.1, 0.2, 0.3, 0.4));
    EXPECT_THAT(valuesOf({"a", {1e-3, 10}, 5, true}), ElementsAre(1e-3, 0.01, 0.1, 1, 10));
    EXPECT_THAT(valuesOf({"a", {2, 3}, 1}), ElementsAre(2));
}

TEST(Sweep, RefusesBadVariations) {
    const Example model("holling-tanner");
    const auto varying = [&](const std::vector<Variation>& variations) {
        return [=] { return swept(model, {variations}); };
    };
    const Variation good{"K", {1, 2}, 2};
    EXPECT_THAT(varying({}), isRefused("one or two"));
    EXPECT_THAT(varying({good, {"X", {1, 2}}, {"Y", {1, 2}}}), isRefused("one or two"));
    EXPECT_THAT(varying({good, good}), isRefused("K is varied twice"));
    EXPECT_THAT(varying({{"rr1", {1, 2}}}), isRefused("did you mean r1"));
    EXPECT_THAT(varying({{"f", {1, 2}}}), isRefused("is a formula"));
    EXPECT_THAT(varying({{"K", {1, 2}, 0}}), isRefused("at least 1"));
    EXPECT_THAT(varying({{"K", {2, 1}}}), isRefused("low end must come first"));
    EXPECT_THAT(varying({{"K", {0, 1}, 3, true}}), isRefused("must be positive"));
    EXPECT_THAT(varying({{"K", {1, 2}, 40'000}, {"X", {1, 2}, 40'000}}), isRefused("too large"));
}

TEST(Sweep, WritesARowForEachRunWithTheLastVariationChangingFastest) {
    const Example model("x[n+1] = x[n] + a; a = 1; x[0] = 0; n in [0, 2]");
    const SweepOptions options{{{"a", {-1, 1}, 2}, {"x", {0, 10}, 2}}};
    std::ostringstream out;
    writeSweepCsv(out, model.system.model(), options, swept(model, options));
    EXPECT_EQ(out.str(),
              "a,x,x_final,x_min,x_max,n_end\n-1,0,-2,-2,0,2\n-1,10,8,8,10,2\n1,0,2,0,2,2\n1,10,12,"
              "10,12,2\n");
}

}  // namespace
}  // namespace meander
