#include "core/example.h"

namespace meander {
namespace {

void expectEnd(const Trajectory& run, const std::vector<double>& values, double share) {
    ASSERT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
    ASSERT_EQ(run.variables.size(), values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        EXPECT_THAT(run.variables[i].back(), isWithin(share, values[i])) << "variable " << i;
    }
}

TEST(KnownValues, BuiltInModelsEndWhereTheyShould) {
    struct Ending {
        std::string id;
        double time;
        std::vector<double> values;
    };
    const std::vector<Ending> endings{
        {"exponential", 12, {664.023384547}},
        {"birth-death", 80, {998.659947638}},
        {"logistic", 100, {798.58602577}},
        {"carbon-14", 20000, {8.89216174594}},
        {"pond", 15, {-3660.78922847}},
        {"schaefer", 20, {0.887297662122}},
        {"schaefer-seasonal", 50, {0.818162587702}},
        {"fishery-threshold", 40, {1.2632402538}},
        {"budworm", 80, {4.4496687841}},
        {"oscillator", 10, {-0.839071529076, 0.544021110889}},
        {"lotka-volterra", 60, {37.8518156586, 105.699946082}},
        {"lotka-volterra-scaled", 20, {0.278654570424, 0.0404249419069}},
        {"predator-prey-logistic", 60, {99.6409610957, 88.7094583939}},
        {"holling-tanner", 600, {32.0385228617, 44.739298781}},
        {"two-prey-one-predator", 300, {300.00000234, 500.000011451, 49.9999951749}},
        {"shared-capacity", 80, {3.90307211276, 329.066672086, 66.5669194698}},
        {"competition", 6, {16.1569615702, 0.399015243631}},
        {"sir", 30, {79.1685837467, 43.2198910697, 2077.61152518}},
        {"sis", 30, {625.015350246, 1574.98464975}},
        {"fish-boats", 20, {0.66630795034, 1.33362324363}},
        {"herring", 1000, {254589.955205, 24.9123590606}},
    };
    for (const auto& [id, time, values] : endings) {
        SCOPED_TRACE(id);
        const Trajectory run = Example(id).solved();
        EXPECT_EQ(run.times.back(), time);
        expectEnd(run, values, 1e-7);
    }
}

TEST(KnownValues, EulerIsCompoundInterest) {
    const auto afterSteps = [](Example example, double dt, double until, std::size_t rows) {
        example.conditions.span.high = until;
        Trajectory run = example.solved({.method = Method::Euler, .dt = dt});
        EXPECT_EQ(run.times.size(), rows);
        return run;
    };
    expectEnd(afterSteps(Example("pond"), 1.0 / 12, 1, 13), {11439.753329049303}, 1e-12);
    expectEnd(afterSteps(Example("pond"), 1, 4, 5), {9566.69952}, 1e-12);
    expectEnd(afterSteps(Example("exponential", {{"r", 0.06}, {"X", 1}}), 1.0 / 12, 1, 13),
              {1.0616778118644983}, 1e-12);
}

TEST(KnownValues, NatureReserveAfterTenYears) {
    Example reserve("lotka-volterra",
                    {{"a", 0.5}, {"b", 1e-4}, {"c", 1e-7}, {"d", 0.1}, {"N", 1e6}, {"P", 100}});
    reserve.conditions.span.high = 10;
    expectEnd(reserve.solved(), {47471.09, 25762.4004}, 1e-6);
}

TEST(KnownValues, EpidemicByEachFixedStepMethod) {
    const std::map<Method, std::vector<double>> endings{
        {Method::Euler, {78.86267314648481, 43.287364040801386, 2077.8499628127206}},
        {Method::Heun, {79.16893729707535, 43.220516363334944, 2077.610546339583}},
        {Method::Rk4, {79.16858374692757, 43.2198910707018, 2077.6115251823735}}};
    for (const auto& [method, values] : endings) {
        const Trajectory run = Example("sir").solved({.method = method, .dt = 0.01});
        EXPECT_EQ(run.times.size(), 3001U);
        expectEnd(run, values, 1e-10);
    }
}

TEST(KnownValues, TextbookNotationSolvesAsWritten) {
    const std::map<std::string, std::vector<double>> endings{
        {"x' = -3^2 + 2^3^2 + 2^-1; x(0) = 0", {503.5}},
        {"dx/dt = x(1 - x); x(0) = 0.5", {1 / (1 + std::exp(-1))}},
        {"dI/dt = 2a b I(t) (1 - g); a = 1; b = 0.5; g = 0.25; I(0) = 1", {std::exp(0.75)}},
        {"E' = beta*gamma*lambda*e*E; beta = 1; gamma = 2; lambda = 0.5; e = 0.3; E(0) = 1",
         {std::exp(0.3)}},
        {"R' = r*R; r = 0.25; R(0) = 4", {4 * std::exp(0.25)}},
        {"dN/dt = −α·N²; α = 2; N(0) = 1", {1.0 / 3}},
        {"x'' = -w^2*x; w = 2; x(0) = 0; x'(0) = 2", {std::sin(2), 2 * std::cos(2)}},
        {"N' = -eaten; eaten = F(N); F(x) = k*x; k = 2*h; h = 0.5; N(0) = 1", {std::exp(-1)}}};
    for (const auto& [text, values] : endings) {
        SCOPED_TRACE(text);
        expectEnd(Example(text + "; t in [0, 1]").solved(), values, 1e-9);
    }
}

TEST(KnownValues, AccuracyFollowsEachVariablesOwnScale) {
    const std::map<std::string, std::vector<double>> endings{
        {"c' = -1e13*c^2; c(0) = 1e-12", {1e-12 / 101}},
        {"a' = -a; b' = 1e-12*sin(t); a(0) = 1e9; b(0) = 0",
         {1e9 * std::exp(-10), 1e-12 * (1 - std::cos(10))}},
        {"x' = -6*x; x(0) = 1", {std::exp(-60)}},
        {"x' = t^6; x(0) = 0", {1e7 / 7}}};
    for (const auto& [text, values] : endings) {
        SCOPED_TRACE(text);
        expectEnd(Example(text).solved(), values, 1e-8);
    }
}

TEST(KnownValues, JumpsAndKinksAreCrossed) {
    const std::map<std::string, double> endings{
        {"x' = 1e9*step(t - 3); x(0) = 0", 7e9},
        {"x' = 1e9*step(t - 3); x(0) = 1e-9", 7e9},
        {"x' = if(t > 0, 1, 0); x(0) = 0", 10},
        {"x' = sqrt(max(t - 1, 0)); x(0) = 0", 18},
        {"u' = -u + if(t > 1 and t < 1.05, 20, 0); u(0) = 1; t in [0, 2]", 0.5125669288977907}};
    for (const auto& [text, value] : endings) {
        SCOPED_TRACE(text);
        expectEnd(Example(text).solved(), {value}, 1e-7);
    }
}

TEST(KnownValues, PredatorAndPreyKeepTheirInvariant) {
    const Trajectory run = Example("lotka-volterra-scaled").solved();
    const auto invariant = [&](std::size_t row) {
        const double prey = run.variables[0][row];
        const double predators = run.variables[1][row];
        return prey + predators - std::log(prey * predators);
    };
    for (std::size_t row = 0; row < run.times.size(); ++row) {
        ASSERT_THAT(invariant(row), isWithin(1e-8, invariant(0)));
    }
}

}  // namespace
}  // namespace meander
