#include <rapidcheck.h>

#include <numbers>
#include <sstream>

#include "core/example.h"
#include "core/model/language/parsing.h"
#include "meander/convergence.h"
#include "meander/csv.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::array methods{Method::Auto, Method::Euler, Method::Heun, Method::Rk4};

std::vector<double> jumpTimes(const Trajectory& run) {
    std::vector<double> times;
    for (std::size_t row = 1; row < run.times.size(); ++row) {
        if (run.times[row] == run.times[row - 1]) {
            times.push_back(run.times[row]);
        }
    }
    return times;
}

double lastOf(const std::string& text, const SolveOptions& options = {}) {
    return Example(text).solved(options).variables[0].back();
}

TEST(Events, AStopEndsTheRunOnTheLocatedInstant) {
    const Example decay("Q' = -Q; Q(0) = 100; when Q < 50: stop");
    for (const SolveOptions& options :
         {SolveOptions{}, {.every = 0.25}, {.method = Method::Rk4, .dt = 0.003}}) {
        const Trajectory run = decay.solved(options);
        EXPECT_TRUE(run.summary.endedByEvent && run.summary.outcome.completed());
        EXPECT_THAT(run.times.back(), isWithin(1e-9, std::log(2)));
        EXPECT_THAT(run.variables[0].back(), isWithin(1e-14, 50));
        EXPECT_TRUE(jumpTimes(run).empty());
    }
    EXPECT_THAT(Example("x' = x^2; x(0) = 1; when x > 1e6: stop").solved().times.back(),
                isWithin(1e-9, 1 - 1e-6));
    EXPECT_EQ(Example("x' = 1; x(0) = 3; when x > 2: stop").solved().times.back(), 10);
}

TEST(Events, TimeConditionsFireExactlyOnTheInstant) {
    for (const Method method : methods) {
        for (const std::string condition : {"t > 5", "t >= 5", "t == 5", "floor(t/5) == 1"}) {
            const Example dose("x' = 0; when " + condition + ": x = x + 1");
            EXPECT_THAT(jumpTimes(dose.solved({.method = method})), ElementsAre(5)) << condition;
            EXPECT_THAT(dose.solved({.method = method, .every = 2.5}).variables[0],
                        ElementsAre(0, 0, 1, 1, 1));
        }
    }
    EXPECT_THAT(
        Example("x' = 0; t in [0, 1.2]; when t > 0.9: x = 1").solved({.every = 0.3}).variables[0],
        ElementsAre(0, 0, 0, 1, 1));
    EXPECT_EQ(lastOf("x' = 0; when t >= 10: x = 1", {.every = 1}), 1);
}

TEST(Events, NoBriefConditionIsMissedInALongStep) {
    for (const auto& [condition, count] : std::map<std::string, double>{
             {"mod(t, 1) < 1e-6", 160},
             {"mod(t, 0.1) == 0", 1600},
             {"mod(t, 0.1) <= 0", 1600},
             {"exp(-1e4 (t - 3.3)^2) > 0.5", 1},
             {"mod(t, 1) == 0.5", 160},
             {"t == floor(t)", 160},
             {"t == ceil(t)", 160},
             {"sin(2 pi t) > 0.99999", 160},
             {"sin(pi t) == 0", 160},
             {"(t - 33.3)^2 < 1e-10", 1},
             {"abs(t - 33.3) < 1e-6", 1},
             {"7 < t < 7.0001 or (t > 90 and not t > 90.001)", 2},
         }) {
        const std::string text = "c' = 0; t in [0, 160.05]; when " + condition + ": c = c + 1";
        EXPECT_EQ(lastOf(text), count) << condition;
        EXPECT_EQ(lastOf(text, {.method = Method::Euler, .dt = 40}), count) << condition;
    }
    EXPECT_EQ(lastOf("c' = 0; x'' = -x; x'(0) = 1; t in [0, 60]; when x > 0.9999999: c = c + 1"),
              10);
}

TEST(Events, AnEqualityIsACrossingEitherWayAndCountsOnce) {
    EXPECT_THAT(
        jumpTimes(
            Example("x'' = -x; x(0) = 1; t in [0, 6]; c' = 0; when x == 0.5: c = 1").solved()),
        ElementsAre(isWithin(1e-9, pi / 3), isWithin(1e-9, 5 * pi / 3)));
    EXPECT_THAT(lastOf("x' = v; v' = 0; v(0) = 0.7; when x^2 == 2: v = -v"),
                isWithin(1e-12, 7 - 4 * std::sqrt(2)));
}

TEST(Events, AFixedStepReturnsToItsGrid) {
    const Trajectory run = Example("x' = 1; t in [0, 3]; when x > 1.25: x = -9")
                               .solved({.method = Method::Euler, .dt = 1});
    EXPECT_THAT(run.times, ElementsAre(0, 1, 1.25, 1.25, 2, 3));
    EXPECT_DOUBLE_EQ(run.variables[0].back(), -7.25);
}

TEST(Events, RightSidesUseTheValuesBeforeAndEventsCanChain) {
    const std::string pair = "x' = 0; y' = 0; x(0) = 1; y(0) = 2; when t > 1: x = y";
    for (const char* rest : {", y = x", "; when t > 1: y = x"}) {
        const Trajectory run = Example(pair + rest).solved();
        EXPECT_EQ(run.variables[0].back(), 2);
        EXPECT_EQ(run.variables[1].back(), 1);
    }
    EXPECT_EQ(lastOf(pair + "; when x > 1.5: x = 10 x"), 20);
    EXPECT_THAT(Example(pair + "; when x > 1.5: x = 0; when x < 0.5: x = 2")
                    .solved()
                    .summary.outcome.message,
                HasSubstr("set one another off"));
    const Trajectory undefined = Example(pair + "/0").solved();
    EXPECT_THAT(undefined.summary.outcome.message,
                HasSubstr("At t = 1 the event on line 5 sets x to a value that is undefined"));
    EXPECT_EQ(undefined.variables[0].back(), 1);
}

TEST(Events, ASwitchedParameterReachesRatesQuantitiesAndColumns) {
    const Example regime("x' = k; k = 1; q = 2k; t in [0, 2]; when t > 1: k = 3");
    EXPECT_FALSE(regime.system.model().quantities[0].constant);
    const Trajectory run = regime.solved({.mostRows = 20});
    EXPECT_THAT(run.variables[0].back(), isWithin(1e-14, 4));
    EXPECT_EQ(run.quantities[0].front(), 2);
    EXPECT_EQ(run.quantities[0].back(), 6);
    std::ostringstream out;
    writeSolutionCsv(out, regime.system, regime.conditions, {.every = 1},
                     std::vector<std::string>{"k", "q"});
    EXPECT_EQ(out.str(), "t,k,q\n0,1,2\n1,3,6\n2,3,6\n");
}

TEST(Events, ABallBouncesUntilItsBouncesPileUpAndNeverFallsThrough) {
    EXPECT_TRUE(rc::check([] {
        const double kept = *rc::gen::inRange(1, 90) / 100.0;
        const Method method = *rc::gen::element(Method::Auto, Method::Rk4);
        const Trajectory run =
            Example("y' = v; v' = -2; y(0) = 1; k = 1; t in [0, 30]; when y < 0: v = -k v",
                    {{"k", kept}})
                .solved({.method = method});
        RC_ASSERT(std::ranges::min(run.variables[0]) > -1e-13);
        RC_ASSERT(std::abs(jumpTimes(run).at(1) - (1 + 2 * kept)) < 1e-12);
        RC_ASSERT(std::abs(run.summary.outcome.time - (1 + kept) / (1 - kept)) < 1e-7);
        RC_ASSERT(run.summary.outcome.variable == "v");
        RC_ASSERT(run.summary.outcome.message.find("endless bouncing") != std::string::npos);
    }));
    EXPECT_THAT(Example("x' = k; k = 1; when x > 1: k = -1; when x < 1: k = 1")
                    .solved()
                    .summary.outcome.message,
                HasSubstr("At t = 1 the event"));
}

TEST(Events, BouncesEndBeforeRoundingHidesThemOnARaisedFloor) {
    for (const double kept : {0.01, 0.5, 0.9}) {
        for (const std::string floor : {"y < 1000", "y - 1000 <= 0", "y == 1000"}) {
            const Trajectory run =
                Example("y' = v; v' = -2; y(0) = 1001; k = 1; t in [0, 30]; when " + floor +
                            ": v = -k v",
                        {{"k", kept}})
                    .solved();
            EXPECT_GT(std::ranges::min(run.variables[0]), 1000 - 1e-11) << floor << ", " << kept;
            EXPECT_NEAR(run.summary.outcome.time, (1 + kept) / (1 - kept), 1e-3);
        }
    }
}

TEST(Events, OneOnTheEdgeOfTheRatesDomainIsReached) {
    const Trajectory tank = Example("h' = -sqrt(h); h(0) = 1; when h <= 0: stop").solved();
    EXPECT_TRUE(tank.summary.endedByEvent);
    EXPECT_THAT(tank.times.back(), isWithin(1e-9, 2));
}

TEST(Events, InADifferenceEquationTheyAreCheckedAfterEachStep) {
    const std::string doubling = "x[n+1] = 2x; x[0] = 1; n in [0, 6]; when x > 5: ";
    EXPECT_THAT(Example(doubling + "x = 1").solved().variables[0],
                ElementsAre(1, 2, 4, 1, 2, 4, 1));
    EXPECT_THAT(Example(doubling + "stop").solved().variables[0], ElementsAre(1, 2, 4, 8));
}

TEST(Events, TheErrorStudySaysWhyItCannotBeMade) {
    const Example cull("N' = N; N(0) = 1; when N > 2: N = 1");
    EXPECT_THAT([&] { return studyConvergence(cull.system, cull.conditions, {}); },
                isRefused("cannot be made with events"));
}

TEST(Events, OneThatAlsoFiresAtTheStartHasARowBeforeAndAfter) {
    const Example model("x' = 1; x(0) = 1; when x < 5, also at the start: x = 2x");
    EXPECT_THAT(jumpTimes(model.solved()), ElementsAre(0));
    EXPECT_THAT(model.solved({.every = 10}).variables[0], ElementsAre(2, isWithin(1e-12, 12)));
    EXPECT_THAT(Example("x' = 1; when x < 5, also at the start: stop").solved().times,
                ElementsAre(0));
    EXPECT_EQ(lastOf("x[n+1] = x + 1; x[0] = 1; when x < 2, also at the start: x = 5"), 15);
}

TEST(Events, QualifiersOrderTheEventsOfOneInstant) {
    const std::string first = "x' = 0; when t > 1: x = 3; when t > 1 and x < 1";
    EXPECT_EQ(lastOf(first + ": x = x + 1"), 1);
    EXPECT_EQ(lastOf(first + ", in turn: x = x + 1"), 4);
    EXPECT_EQ(lastOf(first + ", if still true: x = x + 1"), 3);
    EXPECT_THAT(Example("x' = 0; when t > 1 and x < 1, in turn: x = 2; when x > 1: x = 0")
                    .solved()
                    .summary.outcome.message,
                HasSubstr("set one another off"));
}

TEST(Events, ResetsThatShrinkToNothingLetTheRunGoOn) {
    // The gap halves at each reset, until y reaches 1 at t = 1.
    const std::string closing = "x' = 1; y' = -1; x(0) = 1; y(0) = 2; when x > y: x = 1";
    EXPECT_THAT(lastOf(closing), isWithin(1e-9, 10));
    EXPECT_THAT(Example("y' = v; v' = -1; y(0) = 1; when y < 0: y = 0, v = -v/2")
                    .solved()
                    .summary.outcome.message,
                HasSubstr("endless bouncing"));
}

TEST(Events, EachMistakeGetsOneMessage) {
    for (const auto& [line, words] : std::map<std::string, std::string>{
             {"when x = 2: stop", "compares with =="},
             {"when x > 2", "expected ':'"},
             {"when x > 2, at once: stop", "'also at the start', 'in turn' or"},
             {"when x: stop", "needs a condition"},
             {"when x > 2:", "expected stop, or an assignment"},
             {"when x > 2: q = 1", "an event cannot set it"},
             {"when x > 2: x = 1, x = 2", "already sets x"},
             {"when x > 2: x(0) = 1", "sets the present value"},
             {"when w > 2: stop", "unknown name 'w'"},
         }) {
        EXPECT_THAT(parsing::messagesOf("x' = q\nq = 2x\n" + line), ElementsAre(HasSubstr(words)));
    }
    EXPECT_THAT(parsing::messagesOf("x[n+2] = x; x[0] = 1; x[1] = 2\nwhen x > 1: x = 0"),
                ElementsAre(HasSubstr("already worked out")));
}

}  // namespace
}  // namespace meander
