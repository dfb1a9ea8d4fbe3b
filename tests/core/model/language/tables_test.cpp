#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/example.h"
#include "meander/equilibria.h"
#include "meander/sweep.h"
#include "numerics/random.h"

namespace meander {
namespace {

double endOfRun(const Example& example, const SolveOptions& options = {}) {
    return example.solved(options).variables[0].back();
}

std::string firstComplaint(const std::string& text) {
    const ParsedModel parsed = parseModel(text);
    return parsed.model ? "" : parsed.diagnostics.at(0).message;
}

/// Unevenly spaced from about 1, with the areas under its lines and its steps from 0 to `end`.
struct RandomTable {
    RandomTable(std::size_t count, std::uint32_t seed) {
        Random random(seed, 0);
        for (std::size_t k = 0; k < count; ++k) {
            const double from = k == 0 ? 0 : table.times.back();
            const double x = from + (k % 5 == 4 ? 1e-4 : 0.1 + random.share());
            const double y = 1 + 9 * random.share();
            const double before = k == 0 ? y : table.values.back();
            underLines += (x - from) * (before + y) / 2;
            underSteps += (x - from) * before;
            table.times.push_back(x);
            table.values.push_back(y);
            points += fmt::format(", ({}, {})", x, y);
        }
        end = table.times.back() + 3;
        underLines += 3 * table.values.back();
        underSteps += 3 * table.values.back();
    }

    InputTable table;
    std::string points;
    double end = 0;
    double underLines = 0;
    double underSteps = 0;
};

TEST(Tables, HaveTheirExactAreasAtAnyLengthEvenAtALooseTolerance) {
    for (const std::size_t count : {1, 2, 9, 24, 25, 400}) {
        const RandomTable made(count, static_cast<std::uint32_t>(count));
        const std::string rest = fmt::format("; x(0) = 0; t in [0, {}]", made.end);
        for (const Method method : {Method::Auto, Method::Rk45}) {
            SCOPED_TRACE(count);
            const SolveOptions loose{.method = method, .relativeTolerance = 1e-3};
            EXPECT_THAT(endOfRun(Example("x' = table(t" + made.points + ")" + rest), loose),
                        isWithin(1e-12, made.underLines));
            EXPECT_THAT(endOfRun(Example("x' = steps(t" + made.points + ")" + rest), loose),
                        isWithin(1e-12, made.underSteps));
            EXPECT_THAT(endOfRun(Example("input u; x' = u" + rest, {{"u", made.table}}, {}), loose),
                        isWithin(1e-12, made.underLines));
            EXPECT_THAT(
                endOfRun(Example("input u, stepwise; x' = u" + rest, {{"u", made.table}}, {}),
                         loose),
                isWithin(1e-12, made.underSteps));
        }
    }
}

TEST(Tables, ALongOneServesFixedStepsLanesBackwardRunsAndTheState) {
    const RandomTable made(60, 1);
    const std::string lines = "table(t" + made.points + ")";
    const Example forwards(
        fmt::format("x' = k*{}; k = 1; x(0) = 0; t in [0, {}]", lines, made.end));
    const SolveOptions fixed{.method = Method::Rk4, .dt = 1e-3};
    EXPECT_THAT(endOfRun(forwards, fixed), isWithin(1e-4, made.underLines));
    const Sweep swept = sweep(forwards.system, forwards.conditions,
                              {.variations = {{"k", {1, 2}, 20}}, .solver = fixed});
    EXPECT_THAT(swept.final[0].back(), isWithin(1e-12, 2 * endOfRun(forwards, fixed)));
    const Example backwards(fmt::format("x' = {0}; x({1}) = 0; t in [0, {1}]", lines, made.end));
    EXPECT_THAT(backwards.solved().variables[0].front(), isWithin(1e-12, -made.underLines));
    const Example ofState(fmt::format("x' = table(y{}); y' = 1; x(0) = 0; y(0) = 0; t in [0, {}]",
                                      made.points, made.end));
    EXPECT_THAT(endOfRun(ofState), isWithin(1e-10, made.underLines));
}

TEST(Tables, ATableOfTheStateHasItsEquilibria) {
    for (const int count : {4, 40}) {
        std::string points;
        for (int k = 0; k < count; ++k) {
            points += fmt::format(", ({}, {})", k, 3 - 2 * k);
        }
        const Example falling("x' = table(x" + points + "); x(0) = 0");
        const EquilibriumSet found =
            findEquilibria(falling.system, falling.conditions, std::vector{Range{-5, 50}});
        ASSERT_EQ(found.equilibria.size(), 1U) << count;
        EXPECT_NEAR(found.equilibria[0].state[0], 1.5, 1e-12);
        EXPECT_NEAR(found.equilibria[0].jacobian[0][0], -2, 1e-12);
    }
}

TEST(Tables, PointsMayBeParametersButMustStayInOrder) {
    const std::string text =
        "x' = f(t); f(u) = table(u, (0, 0), (a, b), (10, 0)); a = 2; b = 3; x(0) = 0";
    EXPECT_THAT(endOfRun(Example(text, {{"a", 7}, {"b", 4}})), isWithin(1e-12, 20));
    EXPECT_EQ(Example(text, {{"a", 11}}).solved().summary.outcome.reason, Termination::NotANumber);
}

TEST(Tables, AMapReadsAnInputAtItsOwnAndEarlierSteps) {
    const InputTables catches{{"C", {{0, 1, 2, 3}, {1, 10, 100, 1000}}}};
    EXPECT_EQ(
        endOfRun(Example("input C; B[t+1] = B[t] + C[t]; B[0] = 0; t in [0, 3]", catches, {})),
        111);
    EXPECT_EQ(
        endOfRun(Example("input C; B[t+1] = B[t] + C[t-1]; B[0] = 0; t in [0, 3]", catches, {})),
        12);
}

TEST(Tables, AnInputIsNeededOnlyIfTheRunUsesItAndCanBeReplaced) {
    const Example bare("input rain; x' = rain; x(0) = 0");
    EXPECT_THAT([&] { return bare.solved(); }, isRefused("The input rain has no values"));
    const Model once = withInputs(bare.system.model(), {{"rain", {{0, 10}, {0, 2}}}});
    const System twice(withInputs(once, {{"rain", {{5}, {3}}}}));
    EXPECT_THAT(solve(twice, bare.conditions).variables[0].back(), isWithin(1e-12, 30));
    EXPECT_TRUE(once.timeDependent);
    EXPECT_FALSE(twice.model().timeDependent);
    EXPECT_THAT(
        [&] {
            return withInputs(once, {{"rain", {{1, 1}, {2, 3}}}});
        },
        isRefused("rising times"));
    EXPECT_THAT(
        [&] {
            return withInputs(once, {{"snow", {{1}, {2}}}});
        },
        isRefused("no input 'snow'"));
    EXPECT_THAT(endOfRun(Example("input se; x' = 1; x(0) = 0; observe y ~ normal(x, se)")),
                isWithin(1e-12, 10));
}

TEST(Tables, TheModelsOwnNamesWin) {
    EXPECT_THAT(endOfRun(Example("input x' = table(1 + change) + steps; observe = 5; input = 2; "
                                 "table = 3; change = 1; steps = observe; x(0) = 0")),
                isWithin(1e-12, 55));
}

TEST(Tables, MistakesInTablesAndDataLinesAreNamed) {
    for (const auto& [line, words] :
         {std::pair("q = table(t, (2, 1), (1, 5))", "rising order, but 1 follows 2"),
          {"q = table(t, 0, 4)", "and then points"},
          {"q = steps((0, 1), (2, 3))", "and then points"},
          {"q = table(t, (0, 1/0))", "not a finite number"},
          {"q = change(x)", "only in an observe line"},
          {"input a, b", "its own line"},
          {"input x", "is a variable"},
          {"observe y ~ gamma(x, 1)", "expected one of normal(mean, sd)"},
          {"observe y ~ normal(x)", "write normal(mean, sd)"},
          {"observe y = poisson(x)", "after a ~"},
          {"observe new cases ~ poisson(x)", "double quotes"},
          {"observe y ~ poisson(change(change(x)))", "inside another"},
          {"observe y ~ poisson(change(2))", "always 0"},
          {"observe y ~ poisson(z)", "unknown name 'z'"},
          {"observe y ~ poisson(x)\nobserve y ~ poisson(2x)", "already given on line 3"},
          {"input y\nobserve y ~ poisson(x)", "cannot also be observed"}}) {
        EXPECT_THAT(firstComplaint(std::string("x' = 1\nx(0) = 0\n") + line),
                    testing::HasSubstr(words))
            << line;
    }
}

}  // namespace
}  // namespace meander
