#include <rapidcheck.h>

#include "core/example.h"
#include "run/solve/row_store.h"

namespace meander {
namespace {

using testing::ElementsAre;

/// Nonlinear and forced, so that every order condition counts.
const std::string forced = "x' = x^2*cos(t); x(0) = 0.5; t in [0, 2]";

double worstError(const Trajectory& run) {
    double worst = 0;
    for (std::size_t row = 0; row < run.times.size(); ++row) {
        worst =
            std::max(worst, std::abs(run.variables[0][row] - 1 / (2 - std::sin(run.times[row]))));
    }
    return worst;
}

TEST(Methods, HaveTheirOrderOnStepsAndBetweenThem) {
    const Example example(forced);
    for (const auto& [method, order] :
         std::map<Method, double>{{Method::Euler, 1}, {Method::Heun, 2}, {Method::Rk4, 4}}) {
        for (const std::optional<double> every : {std::optional<double>(), std::optional(0.0137)}) {
            const auto error = [&, chosen = method](double dt) {
                return worstError(example.solved({.method = chosen, .dt = dt, .every = every}));
            };
            EXPECT_NEAR(std::log2(error(0.01) / error(0.005)), order, 0.1) << methodName(method);
        }
    }
}

TEST(Methods, DormandPrinceIsOfTheFifthOrderAndMeetsItsToleranceBetweenSteps) {
    const Example example("oscillator");
    std::vector<double> steps;
    std::vector<double> errors;
    for (const double tolerance : {1e-8, 1e-12}) {
        const Trajectory run =
            example.solved({.method = Method::Rk45, .relativeTolerance = tolerance});
        EXPECT_EQ(run.summary.method, Method::Rk45);
        steps.push_back(static_cast<double>(run.summary.steps));
        errors.push_back(std::hypot(run.variables[0].back() - std::cos(10),
                                    run.variables[1].back() + std::sin(10)));
        EXPECT_LT(worstError(Example(forced).solved(
                      {.method = Method::Rk45, .relativeTolerance = tolerance, .every = 0.001})),
                  50 * tolerance);
    }
    EXPECT_NEAR(std::log(errors[0] / errors[1]) / std::log(steps[1] / steps[0]), 5, 0.3);
}

TEST(FixedSteps, EndExactlyOnTheEnd) {
    const auto timesUntil = [](double end) {
        Example example("exponential");
        example.conditions.span.high = end;
        return example.solved({.method = Method::Euler, .dt = 0.1}).times;
    };
    EXPECT_THAT(timesUntil(0.3), ElementsAre(0, 0.1, 0.2, 0.3));
    EXPECT_THAT(timesUntil(0.25), ElementsAre(0, 0.1, 0.2, 0.25));
    EXPECT_THAT(timesUntil(0.05), ElementsAre(0, 0.05));
    EXPECT_EQ(timesUntil(1000)[7777], 7777 * 0.1);
}

TEST(FixedSteps, DefaultToARoundStep) {
    EXPECT_EQ(defaultStep({0, 10}), 0.05);
    EXPECT_EQ(defaultStep({0, 600}), 2);
    EXPECT_EQ(Example("x' = 1; x(0) = 0; dt: 2.5").solved({.method = Method::Heun}).summary.steps,
              4U);
}

TEST(SpacedRows, AreTheStepsWhereTheyCoincide) {
    const Example example("oscillator");
    const Trajectory all = example.solved({.method = Method::Rk4, .dt = 0.001});
    const Trajectory some = example.solved({.method = Method::Rk4, .dt = 0.001, .every = 0.1});
    ASSERT_EQ(some.times.size(), 101U);
    for (std::size_t row = 0; row < some.times.size(); ++row) {
        EXPECT_EQ(some.variables[0][row], all.variables[0][100 * row]);
    }
    EXPECT_THAT(some.variables[0].back(), isWithin(1e-12, std::cos(10)));
}

TEST(SpacedRows, LeaveTheStepsAlone) {
    const Example example("logistic");
    for (const Method method : allMethods()) {
        const Trajectory plain = example.solved({.method = method, .dt = 0.3});
        const Trajectory spaced = example.solved({.method = method, .dt = 0.3, .every = 2.5});
        EXPECT_EQ(spaced.times.size(), 41U);
        EXPECT_EQ(spaced.summary.steps, plain.summary.steps);
        EXPECT_EQ(spaced.variables[0].back(), plain.variables[0].back());
    }
}

TEST(DenseRows, DrawASmoothCircleFromLongSteps) {
    Example example("oscillator");
    example.conditions.span.high = 200;
    const Trajectory run = example.solved({.relativeTolerance = 1e-4});
    for (std::size_t row = 1; row < run.times.size(); ++row) {
        ASSERT_GT(run.times[row], run.times[row - 1]);
        ASSERT_LT(run.times[row] - run.times[row - 1], 0.12);
    }
    EXPECT_GT(Example("x' = 1; x(0) = 0").solved({.leastRows = 500}).times.size(), 500U);
}

TEST(Thinning, KeepsANarrowPeakAndTheEnds) {
    const Example example("x' = if(t < 5.0001, 1, -1); y = 2*x; x(0) = 0");
    const Trajectory all = example.solved({.method = Method::Euler, .dt = 1e-4});
    const Trajectory few = example.solved({.method = Method::Euler, .dt = 1e-4, .mostRows = 100});
    EXPECT_FALSE(all.thinned);
    EXPECT_TRUE(few.thinned);
    EXPECT_THAT(few.times.size(), testing::AllOf(testing::Ge(40U), testing::Le(100U)));
    EXPECT_EQ(few.times.back(), 10);
    EXPECT_EQ(std::ranges::max(few.variables[0]), std::ranges::max(all.variables[0]));
    EXPECT_EQ(std::ranges::max(few.quantities[0]), std::ranges::max(all.quantities[0]));
}

TEST(Thinning, KeepsItsPromisesForRandomRows) {
    EXPECT_TRUE(rc::check([] {
        const auto count = *rc::gen::inRange<std::size_t>(1, 3000);
        const auto most = *rc::gen::inRange<std::size_t>(6, 300);
        const auto batch = *rc::gen::inRange<std::size_t>(1, 100);
        std::vector<double> times;
        std::vector<double> states;
        for (std::size_t row = 0; row < count; ++row) {
            const double time = times.emplace_back(static_cast<double>(row));
            states.insert(states.end(), {std::sin(time * time), std::cos(time / 50) * time});
        }
        const Rows all{times.data(), states.data(), count, 2};
        RowStore store(2, most);
        for (std::size_t row = 0; row < count; row += batch) {
            store.add(all.slice(row, std::min(batch, count - row)));
        }
        const Rows kept = store.finish();
        RC_ASSERT((count <= most ? kept.count == count : kept.count <= most));
        RC_ASSERT(kept.times[0] == 0.0 && kept.times[kept.count - 1] == times.back());
        RC_ASSERT(std::is_sorted(kept.times, kept.times + kept.count, std::less_equal<>()));
        const auto extremes = [](Rows rows, std::size_t variable) {
            std::pair found{HUGE_VAL, -HUGE_VAL};
            for (std::size_t row = 0; row < rows.count; ++row) {
                const double value = rows.state(row)[variable];
                found = {std::min(found.first, value), std::max(found.second, value)};
            }
            return found;
        };
        RC_ASSERT(extremes(kept, 0) == extremes(all, 0) && extremes(kept, 1) == extremes(all, 1));
    }));
}

TEST(ExactSolution, IsGivenForTheVariablesThatHaveOne) {
    const Example example("x' = 1; y' = y; x(0) = 0; y(0) = 3; exact y = y(0)*exp(t)");
    EXPECT_THAT(exactSolution(example.system, example.conditions, std::vector{0.0, 1.0}),
                ElementsAre(ElementsAre(), ElementsAre(3, isWithin(1e-15, 3 * std::exp(1)))));
}

}  // namespace
}  // namespace meander
