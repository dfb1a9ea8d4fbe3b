#include <fmt/format.h>
#include <rapidcheck.h>

#include <numbers>

#include "core/example.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::AllOf;
using testing::HasSubstr;

const double rootPi = std::sqrt(pi);

/// The first variable ends on `last`, to within this share of it.
struct Case {
    std::string text;
    double until = 0;
    double last = 0;
    double share = 1e-6;
};

Trajectory solvedUntil(const std::string& text, double until, const SolveOptions& options = {}) {
    return Example(fmt::format("{}; t in [0, {}]", text, until)).solved(options);
}

void expectEnds(const std::vector<Case>& cases) {
    for (const auto& [text, until, last, share] : cases) {
        for (const SolveOptions& options : {SolveOptions{}, {.every = until / 3}}) {
            const Trajectory run = solvedUntil(text, until, options);
            EXPECT_EQ(run.summary.outcome.message, "") << text;
            EXPECT_THAT(run.variables[0].back(), isWithin(share, last)) << text;
        }
    }
}

TEST(Pulses, ASharpOneIsSteppedToExactly) {
    expectEnds({{"u' = -u + if(t > 1 and t < 1.05, 20, 0); u(0) = 1", 2, 0.5125669288977907},
                {"u' = 100 step(t - 700) step(700.01 - t)", 1000, 1, 1e-10},
                {"u' = step(t - 5e5) step(500000.000001 - t)", 1e6, 500000.000001 - 5e5, 1e-12},
                {"u' = max(0, 1 - 1000 abs(t - 3))", 1000, 0.001, 1e-10},
                {"u' = if(mod(t, 7) < 0.001, 1000, 0)", 14000, 2000},
                {"u' = step(sin(t) - 0.99999)", 200 * pi, 200 * std::acos(0.99999)},
                {"u' = if(1/(1 + 1e8 (t - 50)^2) > 0.5, 1, 0)", 1000, 2e-4},
                {"u' = floor(t) + ceil(t)", 10, 100, 1e-13}});
}

TEST(Pulses, ASmoothOneIsFoundAfterALongRest) {
    const double powerArea = rootPi * std::exp(std::lgamma(500.5) - std::lgamma(501));
    expectEnds({{"u' = exp(-((t - 500)/0.01)^2)", 1000, 0.01 * rootPi},
                {"u' = e^(-(1000 (t - 70))^2)", 1000, 0.001 * rootPi},
                {"u' = 1/(1 + 1e8 (t - 50)^2)", 1000, 1e-4 * (std::atan(5e5) + std::atan(95e5))},
                {"u' = 1 + (1 + 1e8 (t - 50)^2)^(-3)", 100, 100 + 3e-4 * pi / 8, 1e-8},
                {"u' = 1/cosh(1000 (t - 333))", 1000, pi / 1000},
                {"u' = (1 + tanh(1e4 (t - 300))) (1 - tanh(1e4 (t - 300.01)))", 1000, 0.04},
                {"u' = sin(t)^1000", 100 * pi, 100 * powerArea},
                {"u' = exp(-((mod(t, 7) - 3)/0.001)^2)", 700, 0.1 * rootPi},
                {"u' = if(t > 700, (t - 700) exp(-(t - 700)/0.001), 0)", 1000, 1e-6}});
}

TEST(Pulses, AreFoundBehindNamesAndClocksAndInStiffModels) {
    expectEnds(
        {{"u' = -u q; q = D(t - T); D(s) = exp(-(s/w)^2)/w; T = 612; w = 0.001; u(0) = 1", 1000,
          std::exp(-rootPi)},
         {"u' = 100 step(x - 700) step(700.01 - x); x' = 1", 1000, 1},
         {"u' = exp(-((x - 700)/0.01)^2); x' = v; v' = 0; v(0) = 2", 1000, 0.005 * rootPi},
         {"u' = step(t - T) step(T + 0.01 - t); T = -5; when t > 3: T = 800", 1000, 0.01},
         {"u' = x; x' = -1e3 (x - 1 - 1e4 step(t - 70) step(70.01 - t)); x(0) = 1", 100, 200},
         {"u' = x; x' = -1e3 (x - 1 - 1e4 exp(-((t - 70)/0.01)^2)); x(0) = 1", 100,
          100 + 100 * rootPi}});
}

TEST(Pulses, ARandomOneKeepsItsArea) {
    const std::vector<std::pair<std::string, double>> shapes{
        {"step(s) step(1 - s)", 1},
        {"max(0, 1 - abs(s))", 1},
        {"exp(-s^2)", rootPi},
        {"1/cosh(s)", pi},
        {"1/(1 + s^2)^3", 3 * pi / 8},
        {"tanh(s + 1) - tanh(s - 1)", 4},
        {"sqrt(max(0, 1 - s^2))", pi / 2},
        {"if(abs(s) < 1, sqrt(1 - s^2), 0)", pi / 2}};
    EXPECT_TRUE(rc::check([&] {
        const auto pick = [](int low, int high) {
            return *rc::gen::resize(100, rc::gen::inRange(low, high));
        };
        const auto& [shape, area] = shapes[pick(0, static_cast<int>(shapes.size()))];
        const double span = std::pow(10, pick(-3, 7));
        const double width = span * std::pow(10, pick(-70, -30) / 10.0);
        const std::string text = fmt::format("u' = ({})/w; s = (t - T)/w; T = {}; w = {}", shape,
                                             span * pick(100, 900) / 997, width);
        RC_LOG(text);
        RC_ASSERT(std::abs(solvedUntil(text, span).variables[0].back() / area - 1) < 1e-5);
    }));
}

TEST(Switches, ABranchMayBeUndefinedOnTheFarSide) {
    expectEnds({{"u' = if(t > 5, sqrt(t - 5), 0)", 9, 16.0 / 3},
                {"u' = if(t < 4, sqrt(4 - t), 0)", 9, 16.0 / 3},
                {"u' = sqrt(t - floor(t))", 3, 2},
                {"u' = sqrt(max(0, 1 - 1e6 (t - 50)^2))", 1000, pi / 2000}});
}

TEST(Switches, ASolutionMayComeToRestOnOne) {
    expectEnds({{"u' = if(u > 0, -1, 0); u(0) = 1", 5, 0},
                {"u' = -sqrt(max(u, 0)); u(0) = 1", 5, 0},
                {"u' = -sign(u) sqrt(abs(u)); u(0) = 1", 5, 0},
                {"u' = if(u > 0, -1 - sqrt(u), 0); u(0) = 1", 5, 0},
                {"u' = -max(0, u); u(0) = 1", 20, std::exp(-20)},
                {"u' = abs(1 - u)", 1000, 1},
                {"u' = -sign(u)", 5, 0},
                {"u' = sign(x); x' = if(x > 0, -0.3, 0); x(0) = 1", 10, 1 / 0.3}});
}

TEST(Switches, AStiffRunStillSaysThatItWas) {
    const Trajectory run = solvedUntil("x' = -1e6 (x - cos(t) - step(t - 5))", 10);
    EXPECT_NEAR(run.variables[0].back(), 1 + std::cos(10), 1e-5);
    EXPECT_TRUE(run.summary.stiffFrom.has_value());
}

TEST(Switches, FixedStepsLocateNothing) {
    const Trajectory run = solvedUntil("u' = step(t - 0.5)", 2, {.method = Method::Euler, .dt = 1});
    EXPECT_THAT(run.variables[0], testing::ElementsAre(0, 0, 1));
}

TEST(Switches, AThresholdThatBothSidesPushTowardsHoldsTheRun) {
    const std::vector<std::pair<std::string, double>> cases{
        {"x' = -sign(x); x(0) = 1", 0},
        {"x' = if(x > 1000, -0.001, 0.001); y' = 1; x(0) = 999.999", 1000},
        {"x' = if(x > 1, -x^n, 1); n = 1.5", 1},
        {"x' = if(x > 0, -1 - sqrt(x), 1); x(0) = 1", 0},
        // Each half swing under dry friction is shorter by 0.6.
        {"x'' = -x - 0.3 sign(x'); x(0) = 2", -0.2},
        {"N' = N - 3 step(N - 2); N(0) = 1", 2}};
    for (const auto& [text, level] : cases) {
        const Trajectory run = solvedUntil(text, 50);
        EXPECT_EQ(run.times.back(), 50) << text;
        EXPECT_NEAR(run.variables[0].back(), level, 1e-8) << text;
    }
}

TEST(Switches, ChatterAtAStairEndsTheRunWithAdvice) {
    const Outcome outcome = solvedUntil("x' = -1 - 2*floor(x); x(0) = 0.5", 50).summary.outcome;
    EXPECT_EQ(outcome.reason, Termination::StepLimit);
    EXPECT_THAT(outcome.time, isWithin(1e-5, 0.5));
    EXPECT_THAT(outcome.message, AllOf(HasSubstr("x chatters"), HasSubstr("tanh")));
}

TEST(Switches, HideNeitherABlowUpNorAnUndefinedRate) {
    const std::vector<std::tuple<std::string, Termination, double>> cases{
        {"pop' = pop^2; pop(0) = 1", Termination::Runaway, 1},
        {"pop' = pop^2 step(t - 1); pop(0) = 1", Termination::Runaway, 2},
        {"pop' = log(pop - 2); pop(0) = 1", Termination::NotANumber, 0},
        {"pop' = step(log(2 - t))", Termination::NotANumber, 2}};
    for (const auto& [text, reason, time] : cases) {
        const Outcome outcome = solvedUntil(text, 5).summary.outcome;
        EXPECT_EQ(outcome.reason, reason) << text;
        EXPECT_THAT(outcome.time, isWithin(1e-6, time));
        EXPECT_THAT(outcome.message, HasSubstr("pop"));
    }
}

}  // namespace
}  // namespace meander
