#include "core/example.h"

namespace meander {
namespace {

using testing::HasSubstr;

void expectFailure(const Trajectory& run, Termination reason, const std::string& variable) {
    const Outcome& outcome = run.summary.outcome;
    EXPECT_EQ(outcome.reason, reason) << outcome.message;
    EXPECT_EQ(outcome.variable, variable);
    EXPECT_THAT(outcome.message, testing::AllOf(HasSubstr(variable), HasSubstr("t = ")));
    EXPECT_EQ(run.times.back(), outcome.time);
    for (const auto& column : run.variables) {
        EXPECT_TRUE(std::ranges::all_of(column, [](double value) { return std::isfinite(value); }));
    }
}

TEST(Failure, NamesTheVariableTheTimeAndTheCause) {
    struct Case {
        std::string rate;
        Termination reason;
        double time;
    };
    for (const auto& [rate, reason, time] :
         std::vector<Case>{{"pop^2", Termination::Runaway, 1},
                           {"exp(pop)", Termination::Runaway, std::exp(-1)},
                           {"1/(2 - t)", Termination::Runaway, 2},
                           {"-1/pop", Termination::StepTooSmall, 0.5},
                           {"log(pop - 2)", Termination::NotANumber, 0},
                           {"1/(pop - 1)", Termination::NotANumber, 0},
                           {"sqrt(3 - t)", Termination::NotANumber, 3}}) {
        SCOPED_TRACE(rate);
        const Trajectory run = Example("a' = 1; a(0) = 0; pop(0) = 1; pop' = " + rate).solved();
        expectFailure(run, reason, "pop");
        EXPECT_NEAR(run.summary.outcome.time, time, 1e-4);
    }
}

TEST(Failure, IsBlamedOnTheFirstVariableToFailByEveryMethod) {
    for (const Method method : allMethods()) {
        SCOPED_TRACE(methodName(method));
        const SolveOptions options{.method = method, .dt = 0.01, .every = 0.7};
        expectFailure(Example("a' = b; b' = sqrt(3 - t); a(0) = 0; b(0) = 0").solved(options),
                      Termination::NotANumber, "b");
        const Trajectory overfished = Example("schaefer", {{"Y", 0.3}}).solved(options);
        expectFailure(overfished, Termination::Runaway, "N");
        EXPECT_THAT(overfished.summary.outcome.message, HasSubstr("minus infinity"));
    }
}

TEST(Failure, OfOverflowIsARunaway) {
    expectFailure(Example("x' = 100*x; x(0) = 1").solved(), Termination::Runaway, "x");
}

TEST(Failure, AtAPoleIsFoundAtAnyScale) {
    expectFailure(Example("x' = 1e-12/(2 - t); x(0) = 0").solved(), Termination::Runaway, "x");
}

TEST(Failure, AtTheCallersStepLimitKeepsTheRunSoFar) {
    const Trajectory run =
        Example("oscillator").solved({.method = Method::Euler, .dt = 1e-4, .mostSteps = 1000});
    EXPECT_EQ(run.summary.outcome.reason, Termination::StepLimit);
    EXPECT_THAT(run.summary.outcome.message, HasSubstr("1000 steps"));
    EXPECT_NEAR(run.times.back(), 0.1, 0.03);
}

TEST(Failure, OfAStartValueLeavesNoRows) {
    const Trajectory run = Example("x' = 1; x(0) = log(k); k = 1", {{"k", -1}}).solved();
    EXPECT_EQ(run.summary.outcome.reason, Termination::NotANumber);
    EXPECT_THAT(run.summary.outcome.message, HasSubstr("start value of x"));
    EXPECT_TRUE(run.times.empty());
}

TEST(Failure, IsNotCausedByRoundingNoise) {
    for (const char* text :
         {"x' = sin(t)^2 + cos(t)^2 - 1; x(0) = 0", "v' = -sin(x); x' = v; x(0) = pi; v(0) = 0"}) {
        const Trajectory run = Example(text).solved();
        EXPECT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
        EXPECT_LT(run.summary.steps, 5000U);
        EXPECT_NEAR(run.variables[0].back(), 0, 1e-10);
    }
}

TEST(Cancellation, EndsALongRunAndKeepsItsRows) {
    Example example("oscillator");
    example.conditions.span.high = 1e6;
    for (const SolveOptions& options :
         {SolveOptions{.method = Method::Rk4, .dt = 1e-3, .mostRows = 100}, SolveOptions{},
          SolveOptions{.method = Method::Euler, .dt = 1e6, .every = 1e-2}}) {
        std::stop_source stop;
        std::vector<double> shares;
        const auto progress = [&](double share) {
            shares.push_back(share);
            if (shares.size() == 3) {
                stop.request_stop();
            }
        };
        const Trajectory run =
            solve(example.system, example.conditions, options, {stop.get_token(), progress});
        EXPECT_EQ(run.summary.outcome.reason, Termination::Cancelled);
        EXPECT_EQ(run.times.back(), run.summary.outcome.time);
        EXPECT_THAT(shares, testing::Each(testing::AllOf(testing::Gt(0), testing::Lt(0.01))));
    }
}

TEST(Options, ThatCannotBeUsedAreRefusedByName) {
    const Example example("logistic");
    const auto solving = [&](const SolveOptions& options) {
        return [&, options] { return example.solved(options); };
    };
    for (const double bad : {0.0, -1.0, std::nan(""), HUGE_VAL, 1e300}) {
        EXPECT_THAT(solving({.method = Method::Rk4, .dt = bad}), isRefused("dt"));
        EXPECT_THAT(solving({.relativeTolerance = bad}), isRefused("rtol"));
        EXPECT_THAT(solving({.absoluteTolerance = bad}), isRefused("atol"));
        EXPECT_THAT(solving({.every = bad}), isRefused("every"));
        Example changed = example;
        changed.conditions.span.high = bad;
        EXPECT_THAT([&] { return changed.solved(); }, isRefused("span"));
    }
    EXPECT_THAT(solving({.method = Method::Euler, .dt = 1e-9}), isRefused("1e10 steps"));
    EXPECT_THAT(solving({.every = 1e-300}), isRefused("1e9 rows"));
    EXPECT_THAT(solving({.mostRows = 1}), isRefused("mostRows"));
}

TEST(Failure, GivesTheDirectionOfARunawayWhoseFirstStepFails) {
    for (const Method method : {Method::Auto, Method::Heun, Method::Rk4}) {
        const auto messageOf = [&](const std::string& text) {
            return Example(text).solved({.method = method}).summary.outcome.message;
        };
        EXPECT_THAT(messageOf("N' = N(1 - N) - 1e300; N(0) = 0.5"), HasSubstr("to minus infinity"));
        EXPECT_THAT(messageOf("N' = N(1 + N) + 1e300; N(0) = -0.5"), HasSubstr("to infinity"));
    }
}

TEST(Failure, IsNotReportedForADecayThatIsFasterThanTimeIsResolved) {
    for (const double rate : {1e13, 1e14, 1e15, 1e18}) {
        for (const double start : {0.0, 0.5}) {
            const Trajectory run =
                Example("x' = -" + std::to_string(rate) + "*(x - step(t - 100));" +
                        "t in [0, 200]; x(0) = " + std::to_string(start))
                    .solved();
            ASSERT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
            EXPECT_NEAR(run.variables[0].back(), 1, 1e-9) << rate;
            EXPECT_GT(std::ranges::min(run.variables[0]), -0.5) << rate;
            EXPECT_LT(std::ranges::max(run.variables[0]), 1.5) << rate;
        }
    }
}

TEST(Conditions, ThatDoNotFitTheModelAreRefused) {
    Example example("logistic");
    example.conditions.parameters[0] = NAN;
    EXPECT_THAT([&] { return example.solved(); }, isRefused("finite"));
    example.conditions.start.clear();
    EXPECT_THAT([&] { return example.solved(); }, isRefused("start"));
    example.conditions.parameters.clear();
    EXPECT_THAT([&] { return example.solved(); }, isRefused("parameters"));
}

}  // namespace
}  // namespace meander
