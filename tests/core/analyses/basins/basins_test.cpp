#include "meander/basins.h"

#include <numbers>

#include "core/example.h"
#include "core/run/lanes/threads.h"

namespace meander {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using Kind = Attractor::Kind;

constexpr Plane square{.x = {-2, 2}, .y = {-2, 2}};
const std::string start = "; x(0) = 1; y(0) = 1";
const std::string duffing = "x' = y; y' = x - x^3 - y/4; t in [0, 120]" + start;

Basins basinsOf(const std::string& text, const Plane& plane, Grid grid = {24, 20},
                const Basins* coarser = nullptr) {
    const Example model(text);
    return findBasins(model.system, model.conditions, plane, grid, coarser);
}

/// `expected` gives the index of the attractor for a cell's centre.
template <class Expected>
void expectCells(const Basins& basins, const Plane& plane, const Expected& expected) {
    const Example still("x' = 0; y' = 0" + start);
    std::vector<std::int16_t> cells;
    for (const FieldVector& cell :
         directionField(still.system, still.conditions, plane, basins.grid)) {
        cells.push_back(static_cast<std::int16_t>(expected(cell.at)));
    }
    EXPECT_EQ(basins.cells, cells);
}

auto isOfKind(Kind kind) {
    return Field(&Attractor::kind, kind);
}

auto isEquilibriumAt(double x, double y) {
    return testing::AllOf(
        isOfKind(Kind::Equilibrium),
        Field(&Attractor::state, ElementsAre(DoubleNear(x, 1e-9), DoubleNear(y, 1e-9))));
}

TEST(Basins, AreHalfPlanesForADoubleWellAndUndecidedOnTheRidge) {
    const Basins basins = basinsOf("x' = x - x^3; y' = -y" + start, square, {21, 21});
    EXPECT_THAT(basins.attractors, ElementsAre(isEquilibriumAt(-1, 0), isEquilibriumAt(1, 0)));
    expectCells(basins, square, [](Point at) { return at.x == 0 ? -1 : at.x > 0 ? 1 : 0; });
}

TEST(Basins, AgreeWithPlainSolvesOfTheDuffingOscillator) {
    Example model(duffing);
    expectCells(basinsOf(duffing, square), square, [&](Point at) {
        model.conditions.start = {at.x, at.y};
        return model.solved({.relativeTolerance = 1e-8}).variables[0].back() > 0;
    });
}

TEST(Basins, FindEquilibriaOutsideTheRectangle) {
    const std::string text = "x' = y; y' = -sin(x) - y/5; t in [0, 150]" + start;
    const Plane plane{.x = {-3, 3}, .y = {-4, 4}};
    const Basins basins = basinsOf(text, plane, {12, 12});
    Example model(text);
    EXPECT_THAT(basins.attractors, testing::Contains(isEquilibriumAt(4 * std::numbers::pi, 0)));
    expectCells(basins, plane, [&](Point at) {
        model.conditions.start = {at.x, at.y};
        const double end = model.solved({.relativeTolerance = 1e-8}).variables[0].back();
        const auto gap = [&](const Attractor& sink) { return std::abs(sink.state[0] - end); };
        return std::ranges::min_element(basins.attractors, {}, gap) - basins.attractors.begin();
    });
}

TEST(Basins, TellNestedCyclesApart) {
    const Plane plane{.x = {-4, 4}, .y = {-4, 4}};
    const Basins basins = basinsOf(
        "x' = g*x - y; y' = g*y + x; q = x^2 + y^2; g = -(q - 1)*(q - 4)*(q - 9)/20" + start,
        plane);
    EXPECT_THAT(basins.attractors, ElementsAre(isOfKind(Kind::Cycle), isOfKind(Kind::Cycle)));
    const int outer = basins.cells.front();
    expectCells(basins, plane,
                [&](Point at) { return std::hypot(at.x, at.y) > 2 ? outer : 1 - outer; });
}

TEST(Basins, CountEachCompetitorsRunawayAsItsOwnEscape) {
    const Plane plane{.x = {0, 30}, .y = {0, 30}};
    const Basins basins = basinsOf("competition", plane);
    ASSERT_THAT(basins.attractors,
                ElementsAre(Attractor{Kind::Escape, {}, 0}, Attractor{Kind::Escape, {}, 1}));
    // This is constant along trajectories, and the separatrix rises through the saddle at (4.08,
    // 5).
    const auto level = [](double p, double q) {
        return std::log(q) - 0.2 * q - 1.02 * std::log(p) + 0.25 * p;
    };
    expectCells(basins, plane, [&](Point at) {
        return level(at.x, at.y) > level(4.08, 5) ? at.x < 4.08 : at.y > 5;
    });
}

TEST(Basins, CountASpiralAsOneEscapeAndFollowABlowUp) {
    EXPECT_THAT(basinsOf("x' = x/5 - y; y' = x + y/5" + start, square).attractors,
                ElementsAre(Attractor{Kind::Escape}));
    expectCells(basinsOf("x' = x^2 - 1; y' = -y" + start, square), square,
                [](Point at) { return at.x > 1; });
}

TEST(Basins, FindChaosAndCyclesInMapsAndFlows) {
    const auto henon = [](const std::string& a) {
        return basinsOf(
                   "x[n+1] = 1 - " + a + "*x[n]^2 + y[n]; y[n+1] = 0.3*x[n]; x[0] = 0; y[0] = 0",
                   square)
            .attractors;
    };
    EXPECT_THAT(henon("1.4"), ElementsAre(isOfKind(Kind::Other), isOfKind(Kind::Escape)));
    EXPECT_THAT(henon("1"), ElementsAre(isOfKind(Kind::Cycle), isOfKind(Kind::Escape)));
    const double x = (std::sqrt(0.49 + 0.8) - 0.7) / 0.4;
    EXPECT_THAT(henon("0.2"), ElementsAre(isEquilibriumAt(x, 0.3 * x)));
    const Basins lorenz = basinsOf("lorenz", {{0, 2}, {-20, 20}, {0, 50}});
    EXPECT_THAT(lorenz.attractors, ElementsAre(isOfKind(Kind::Other)));
    EXPECT_THAT(lorenz.cells, Each(0));
}

TEST(Basins, IncludeCollapseToZero) {
    const Plane plane{.x = {0, 1}, .y = {-1, 1}};
    const Basins basins =
        basinsOf("x' = x*(1 - x) - 0.1875; y' = -y; nonnegative x" + start, plane);
    EXPECT_THAT(basins.attractors, ElementsAre(isEquilibriumAt(0, 0), isEquilibriumAt(0.75, 0)));
    expectCells(basins, plane, [](Point at) { return at.x > 0.25; });
}

TEST(Basins, IgnoreAVariableThatOnlyKeepsCount) {
    const Basins basins = basinsOf("x' = x - x^3; y' = -y; z' = x^2 + t; z(0) = 0" + start, square);
    expectCells(basins, square, [](Point at) { return at.x > 0; });
}

TEST(Basins, SayWhyThereAreNone) {
    const auto expectNone = [](const std::string& text, const Plane& plane, const char* words) {
        const Basins basins = basinsOf(text, plane);
        EXPECT_THAT(basins.cells, Each(Basins::undecided));
        EXPECT_THAT(basins.attractors, testing::IsEmpty());
        EXPECT_THAT(basins.remark, HasSubstr(words));
    };
    expectNone("lotka-volterra", {.x = {0, 260}, .y = {0, 220}}, "closed orbits");
    expectNone("x' = y; y' = -sin(x)" + start, square, "closed orbits");
    expectNone("x' = y - x; y' = x - y" + start, square, "curve of equilibria");
    expectNone("x' = sin(t) - x; y' = -y" + start, square, "depend on time");
    expectNone("x' = 1; y' = -y; when x > 2: x = 0" + start, square, "events");
    expectNone("x' = sqrt(-1 - x^2); y' = -y" + start, square, "undefined");
}

TEST(Basins, RefineToWhatAFreshSearchGives) {
    const Basins coarse = basinsOf(duffing, square, {30, 30});
    const Basins fine = basinsOf(duffing, square, {100, 110}, &coarse);
    EXPECT_EQ(fine.cells, basinsOf(duffing, square, fine.grid).cells);
    EXPECT_EQ(fine.attractors, coarse.attractors);
}

TEST(Basins, DoNotDependOnTheNumberOfThreads) {
    Basins one;
    Basins four;
    withThreads(1, [&] { one = basinsOf(duffing, square, {60, 60}); });
    withThreads(4, [&] { four = basinsOf(duffing, square, {60, 60}); });
    EXPECT_EQ(one.cells, four.cells);
    EXPECT_EQ(one.attractors, four.attractors);
}

TEST(Basins, CanBeCancelledAndRefuseBadGrids) {
    const Example model(duffing);
    std::stop_source source;
    const Basins basins = findBasins(model.system, model.conditions, square, {300, 300}, nullptr,
                                     {source.get_token(), [&](double) { source.request_stop(); }});
    EXPECT_EQ(basins.outcome.reason, Termination::Cancelled);
    EXPECT_EQ(basins.cells.back(), Basins::undecided);
    EXPECT_THAT([] { return basinsOf(duffing, square, {0, 5}); }, isRefused("from 1 to 2000"));
    EXPECT_THAT([] { return basinsOf(duffing, {}); }, isRefused("range of x"));
}

}  // namespace
}  // namespace meander
