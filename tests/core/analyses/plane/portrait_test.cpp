#include "meander/portrait.h"

#include <cmath>
#include <numbers>

#include "core/example.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::DoubleNear;
using testing::Each;
using testing::SizeIs;

std::vector<Separatrix> separatricesOf(const std::string& model, const Equilibrium& saddle,
                                       const std::vector<Range>& region) {
    const Example example(model);
    return findSeparatrices(example.system, example.conditions, saddle, region);
}

TEST(Separatrices, OfAPendulumEndAtTheNextSaddle) {
    const auto found = separatricesOf(
        "x' = y; y' = -sin(x); x(0) = 1; y(0) = 0",
        {.state = {pi, 0}, .eigenpairs = {{1, {1, 1}}, {-1, {1, -1}}}}, {{-7, 7}, {-3, 3}});
    ASSERT_THAT(found, SizeIs(4));
    for (const Separatrix& separatrix : found) {
        const auto& x = separatrix.variables[0];
        const auto& y = separatrix.variables[1];
        EXPECT_EQ(separatrix.incoming ? x.back() : x.front(), pi);
        EXPECT_THAT(std::abs(x.back() - x.front()), DoubleNear(2 * pi, 1e-4));
        for (std::size_t i = 1; i < x.size(); ++i) {
            // Midway along each chord, so that the drawn line is what is tested.
            const double height = 2 * std::abs(std::cos((x[i - 1] + x[i]) / 4));
            ASSERT_THAT(std::abs(y[i - 1] + y[i]) / 2, DoubleNear(height, 0.005));
        }
    }
}

TEST(Separatrices, CloseAHomoclinicLoopOnceAtAnyScale) {
    const auto found =
        separatricesOf("x' = 1e-6*y; y' = 1e18*(x - 1e12*x^3); x(0) = 1; y(0) = 0",
                       {.state = {0, 0}, .eigenpairs = {{1e6, {1e-12, 1}}, {-1e6, {1e-12, -1}}}},
                       {{-2e-6, 2e-6}, {-1e6, 1e6}});
    ASSERT_THAT(found, SizeIs(4));
    for (const Separatrix& separatrix : found) {
        const auto& x = separatrix.variables[0];
        double travelled = 0;
        for (std::size_t i = 1; i < x.size(); ++i) {
            travelled += std::abs(x[i] - x[i - 1]);
        }
        EXPECT_THAT(travelled, isWithin(1e-3, 2e-6 * std::numbers::sqrt2));
    }
}

TEST(Separatrices, AlongTheAxesStayOnThem) {
    const auto found = separatricesOf(
        "lotka-volterra", {.state = {0, 0}, .eigenpairs = {{1, {1, 1e-17}}, {-0.5, {1e-17, 1}}}},
        {{0, 260}, {0, 220}});
    ASSERT_THAT(found, SizeIs(4));
    for (const Separatrix& separatrix : found) {
        EXPECT_THAT(separatrix.variables[separatrix.incoming ? 0 : 1], Each(0));
        const auto& along = separatrix.variables[separatrix.incoming ? 1 : 0];
        EXPECT_GT(std::abs(along.back() - along.front()), 260);
    }
}

TEST(Separatrices, LeaveOutAManifoldOfTwoDimensions) {
    const auto found = separatricesOf(
        "x' = x; y' = -y; z' = -2*z; x(0) = 1; y(0) = 1; z(0) = 1",
        {.state = {0, 0, 0}, .eigenpairs = {{1, {1, 0, 0}}, {-1, {0, 1, 0}}, {-2, {0, 0, 1}}}},
        {{-1, 1}, {-1, 1}, {-1, 1}});
    ASSERT_THAT(found, SizeIs(2));
    EXPECT_THAT(found, Each(testing::Field(&Separatrix::incoming, false)));
}

TEST(Separatrices, NeedARangeForEachVariable) {
    EXPECT_THAT(
        [] {
            return separatricesOf("oscillator", {.state = {0, 0}}, {{0, 1}});
        },
        isRefused("a range for each variable"));
}

FlowRegions regionsOf(const std::string& model, Range x, Range y) {
    const Example example(model);
    return findFlowRegions(example.system, example.conditions, {.x = x, .y = y});
}

/// A hole runs the other way round, and so counts against.
double areaOf(const std::vector<Polyline>& outlines) {
    double area = 0;
    for (const Polyline& line : outlines) {
        EXPECT_EQ(line.front(), line.back());
        for (std::size_t i = 1; i < line.size(); ++i) {
            area += (line[i - 1].x * line[i].y - line[i].x * line[i - 1].y) / 2;
        }
    }
    return area;
}

TEST(FlowRegions, OfLotkaVolterraAreFourRectangles) {
    const FlowRegions found = regionsOf("lotka-volterra", {0, 260}, {0, 220});
    ASSERT_THAT(found.regions, SizeIs(4));
    for (const FlowRegion& region : found.regions) {
        EXPECT_THAT(region.middle.y, DoubleNear(region.signs[0] > 0 ? 50 : 160, 4));
        EXPECT_THAT(region.middle.x, DoubleNear(region.signs[1] > 0 ? 180 : 50, 4));
        EXPECT_GT(region.clearance, 0.18);
    }
    EXPECT_THAT(areaOf(found.rising[0]), isWithin(1e-3, 260 * 100));
    EXPECT_THAT(areaOf(found.rising[1]), isWithin(1e-3, 160 * 220));
}

TEST(FlowRegions, FollowACurvedNullclineRoundAHole) {
    const FlowRegions found =
        regionsOf("x' = x^2 + y^2 - 1; y' = 0; x(0) = 0; y(0) = 0", {-2, 2}, {-2, 2});
    ASSERT_THAT(found.regions, SizeIs(2));
    EXPECT_EQ(found.regions[0].signs[1], 0);
    EXPECT_THAT(areaOf(found.rising[0]), isWithin(1e-3, 16 - pi));
    EXPECT_THAT(found.rising[1], SizeIs(0));
}

TEST(FlowRegions, PartAtAPoleAndLeaveOutWhatIsUndefined) {
    const FlowRegions found =
        regionsOf("x' = 1/(x - 0.3); y' = sqrt(y); x(0) = 0; y(0) = 1", {0, 1}, {-1, 1});
    EXPECT_THAT(found.regions, SizeIs(2));
    EXPECT_THAT(areaOf(found.rising[0]), isWithin(2e-3, 0.7));
}

TEST(FlowRegions, ThatMeetOnlyAtAPointAreApart) {
    EXPECT_THAT(regionsOf("x' = x^2 - y^2; y' = 1; x(0) = 0; y(0) = 0", {-1, 1}, {-1.1, 1}).regions,
                SizeIs(4));
    EXPECT_THAT(
        regionsOf("x' = y - 0.1*x; y' = y - 0.2*x; x(0) = 0; y(0) = 0", {-1, 1}, {-1, 1}).regions,
        SizeIs(4));
}

TEST(FlowRegions, OfADifferenceEquationCompareEachValueWithTheNext) {
    const FlowRegions found =
        regionsOf("x[n+1] = 0.25; y[n+1] = y[n]; x[0] = 0; y[0] = 0", {0, 1}, {0, 1});
    EXPECT_THAT(areaOf(found.rising[0]), isWithin(2e-3, 0.25));
}

}  // namespace
}  // namespace meander
