#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <sstream>

#include "core/example.h"
#include "meander/bifurcation.h"

namespace meander {
namespace {

using std::numbers::sqrt3;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;
using Type = SpecialPoint::Type;

ParameterPlane planeOf(const std::string& model, const ParameterRange& first,
                       const ParameterRange& second, const std::vector<Range>& region,
                       const Supervision& supervision = {}) {
    const Example example(model);
    return followInTwoParameters(example.system, example.conditions, first, second, region,
                                 supervision);
}

std::vector<int> countsOf(const ParameterPlane& plane) {
    std::vector<int> counts(plane.regions.size());
    std::ranges::transform(plane.regions, counts.begin(), &ParameterPlane::Region::stableStates);
    return counts;
}

/// There is one curve of the type, and `miss` is zero all along it.
void expectCurve(const ParameterPlane& plane, Type type, double (*miss)(double, double)) {
    ASSERT_EQ(std::ranges::count(plane.curves, type, &ParameterPlane::Curve::type), 1);
    const auto curve = std::ranges::find(plane.curves, type, &ParameterPlane::Curve::type);
    EXPECT_GT(curve->points.size(), 10U);
    for (const auto [x, y] : curve->points) {
        ASSERT_NEAR(miss(x, y), 0, 1e-7) << x << ", " << y;
    }
}

void expectOnlyPoint(const ParameterPlane& plane, Type type, Point at) {
    ASSERT_EQ(plane.points.size(), 1U);
    EXPECT_EQ(plane.points[0].type, type);
    EXPECT_NEAR(plane.points[0].value, at.x, 1e-9);
    EXPECT_NEAR(plane.points[0].secondValue.value(), at.y, 1e-9);
}

const std::string cubic = "x' = a + b*x - x^3; a = 0; b = 1; x(0) = 0";

TEST(TwoParameters, FindsTheCuspOfTheCubic) {
    const auto plane = planeOf(cubic, {"a", {-1, 1}}, {"b", {-1, 2}}, {{-3, 3}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 27 * a * a - 4 * b * b * b; });
    expectOnlyPoint(plane, Type::Cusp, {0, 0});
    EXPECT_EQ(plane.curves.size(), 1U);
    for (const auto& [middle, clearance, stable] : plane.regions) {
        EXPECT_EQ(stable, 27 * middle.x * middle.x < 4 * std::pow(middle.y, 3) ? 2 : 1);
    }
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(1, 2));
}

TEST(TwoParameters, FindsTheBudwormsCuspInAnyView) {
    for (const auto& [r, capacity, most] :
         std::vector<std::tuple<ParameterRange, ParameterRange, double>>{
             {{"r", {0.3, 0.8}}, {"K", {2, 12}}, 8},
             {{"r", {0, 1}}, {"K", {0, 40}}, 40},
             {{"r", {0.1, 1}, true}, {"K", {1, 100}, true}, 100}}) {
        SCOPED_TRACE(most);
        const auto plane = planeOf("budworm", r, capacity, {{0, most}});
        expectOnlyPoint(plane, Type::Cusp, {3 * sqrt3 / 8, 3 * sqrt3});
        EXPECT_NEAR(plane.points.at(0).state.at(0), sqrt3, 1e-8);
        EXPECT_EQ(plane.curves.size(), 1U);
        EXPECT_THAT(countsOf(plane), UnorderedElementsAre(1, 2));
        EXPECT_EQ(plane.remark.find("beyond the variables' ranges") != std::string::npos,
                  most == 8);
    }
}

TEST(TwoParameters, EndsAHopfCurveAtItsBogdanovTakensPoint) {
    const auto plane =
        planeOf("x' = y; y' = a + b*x + x^2 - x*y; a = -0.5; b = -0.5; x(0) = 0; y(0) = 0",
                {"a", {-1, 1}}, {"b", {-1.5, 1}}, {{-3, 3}, {-1, 1}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 4 * a - b * b; });
    expectCurve(plane, Type::Hopf,
                [](double a, double b) { return std::abs(a) + std::max(b, 0.0); });
    expectOnlyPoint(plane, Type::BogdanovTakens, {0, 0});
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 0, 1));
}

TEST(TwoParameters, FindsTheGreatestSustainableCatch) {
    const auto plane = planeOf("schaefer", {"R", {0, 2}}, {"Y", {0, 0.35}}, {{0, 1.2}});
    expectCurve(plane, Type::Fold, [](double growth, double yield) { return yield - growth / 4; });
    EXPECT_THAT(plane.points, IsEmpty());
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
}

TEST(TwoParameters, FindsTheBrusselatorsHopfCurve) {
    const auto plane =
        planeOf("x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y; a = 1; b = 1; x(0) = 1; y(0) = 1",
                {"a", {0.5, 2}}, {"b", {0, 4}}, {{0, 5}, {0, 10}});
    expectCurve(plane, Type::Hopf, [](double a, double b) { return b - 1 - a * a; });
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
}

TEST(TwoParameters, FindsWhereHollingTannerOscillates) {
    const auto plane =
        planeOf("holling-tanner", {"th", {0, 5}}, {"r2", {0, 0.2}}, {{0, 850}, {0, 500}});
    expectCurve(plane, Type::Hopf, [](double th, double r2) {
        // The prey's equilibrium solves a quadratic, and there the trace is zero.
        const double h = th * 0.006;
        const double b = 0.0036 + 0.0002 - 0.16 * h;
        const double x = 0.32 / (b + std::sqrt(b * b + 4 * 0.0002 * h * 0.16));
        return 0.16 - 0.0004 * x - 0.0036 * x / std::pow(1 + h * x, 2) - r2;
    });
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
}

TEST(TwoParameters, FollowsAnInvasionThresholdWithinAConservedTotal) {
    const auto plane =
        planeOf("sis", {"d", {0, 0.001}}, {"r", {0.02, 1.2}}, {{0, 2300}, {0, 2300}});
    expectCurve(plane, Type::Branch, [](double d, double r) { return 2200 * d - r; });
    EXPECT_THAT(plane.points, IsEmpty());
    EXPECT_THAT(countsOf(plane), ElementsAre(1, 1));
}

TEST(TwoParameters, KeepsATotalWhoseWeightsAreParameters) {
    // The total is a x + y = 1, so x' = x (1 - a x) - b.
    const auto plane =
        planeOf("x' = x*y - b; y' = -a*(x*y - b); a = 1; b = 0.1; x(0) = 0; y(0) = 1",
                {"a", {0.5, 2}}, {"b", {0.05, 0.6}}, {{0, 3}, {0, 3}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 4 * a * b - 1; });
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
}

TEST(TwoParameters, DrawsTheCurveOfMirrorImagesOnce) {
    const auto plane = planeOf(
        "x' = s*(y - x); y' = r*x - y - x*z; z' = x*y - 2*z; s = 10; r = 28; x(0) = 1; y(0) = 1; "
        "z(0) = 1",
        {"r", {0, 40}}, {"s", {5, 15}}, {{-20, 20}, {-20, 20}, {-1, 50}});
    expectCurve(plane, Type::Branch, [](double r, double) { return r - 1; });
    expectCurve(plane, Type::Hopf, [](double r, double s) { return r - s * (s + 5) / (s - 3); });
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1, 2));
}

TEST(TwoParameters, ClosesALoop) {
    const auto plane = planeOf("x' = 1 - a^2 - b^2 - x^2; a = 0; b = 0; x(0) = 0", {"a", {-2, 2}},
                               {"b", {-2, 2}}, {{-2, 2}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return std::hypot(a, b) - 1; });
    EXPECT_EQ(plane.curves.at(0).points.front(), plane.curves.at(0).points.back());
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
}

TEST(TwoParameters, FollowsTheFoldsAndFlipsOfAMap) {
    const auto plane =
        planeOf("x[n+1] = 1 - a*x[n]^2 + y[n]; y[n+1] = b*x[n]; a = 1; b = 0.3; x[0] = 0; y[0] = 0",
                {"a", {-0.5, 1.5}}, {"b", {-0.5, 0.5}}, {{-9, 9}, {-9, 9}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 4 * a + (1 - b) * (1 - b); });
    expectCurve(plane, Type::Flip,
                [](double a, double b) { return 4 * a - 3 * (1 - b) * (1 - b); });
}

TEST(TwoParameters, FollowsTheTorusPointsOfAMap) {
    const auto plane = planeOf(
        "x[n+1] = r*x[n]*(1 - y[n]) - h*x[n]; y[n+1] = x[n]; r = 2; h = 0.1; x[0] = 0.1; y[0] = "
        "0.1",
        {"r", {0.5, 3}}, {"h", {0, 0.5}}, {{0, 1}, {0, 1}});
    expectCurve(plane, Type::Torus, [](double r, double h) { return r - h - 2; });
    expectCurve(plane, Type::Branch, [](double r, double h) { return r - h - 1; });
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1, 1));
}

TEST(TwoParameters, MarksWhereACurveStopsAndLabelsNoMixedRegion) {
    const auto plane = planeOf("x' = a - x^2 + if(b > 0.5, 9, 0); a = 0; b = 0; x(0) = 0",
                               {"a", {-1, 1}}, {"b", {0, 1}}, {{-4, 4}});
    ASSERT_EQ(plane.points.size(), 1U);
    EXPECT_EQ(plane.points[0].type, Type::Stop);
    EXPECT_NEAR(plane.points[0].secondValue.value(), 0.5, 1e-6);
    EXPECT_THAT(plane.regions, IsEmpty());
    EXPECT_THAT(plane.remark, HasSubstr("no label"));
}

TEST(TwoParameters, LooksBeyondRangesThatCutACurveShort) {
    const auto plane =
        planeOf("holling-tanner", {"th", {0, 5}}, {"K", {100, 1200}}, {{0, 850}, {0, 160}});
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(0, 1));
    EXPECT_THAT(plane.remark, HasSubstr("beyond the variables' ranges"));
}

TEST(TwoParameters, DrawsNothingAlongADegenerateEdge) {
    EXPECT_THAT(
        planeOf("lotka-volterra", {"a", {0, 2}}, {"b", {0, 0.1}}, {{0, 260}, {0, 220}}).curves,
        IsEmpty());
}

TEST(TwoParameters, CountsNothingOnAContinuum) {
    const auto plane = planeOf("x' = a*y*(x - b); y' = -y; a = 1; b = 1; x(0) = 0; y(0) = 1",
                               {"a", {1, 2}}, {"b", {1, 2}}, {{0, 3}, {0, 3}});
    EXPECT_THAT(plane.regions, IsEmpty());
    EXPECT_THAT(plane.remark, HasSubstr("continuum"));
}

TEST(TwoParameters, SeesNoCuspWhereFoldsMeetAPitchfork) {
    const auto plane = planeOf("x' = a*x + b*x^3 - x^5; a = -0.1; b = 1; x(0) = 0", {"a", {-1, 1}},
                               {"b", {-1, 2}}, {{-2, 2}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 4 * a + b * b; });
    expectCurve(plane, Type::Branch, [](double a, double) { return a; });
    EXPECT_THAT(plane.points, IsEmpty());
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(1, 2, 3));
}

TEST(TwoParameters, EndsAFoldWhereItsPopulationReachesZero) {
    const auto plane = planeOf("x' = x*(a + b*x - x^2); a = -0.1; b = 1; x(0) = 1", {"a", {-1, 1}},
                               {"b", {-1, 2}}, {{0, 3}});
    expectCurve(plane, Type::Fold, [](double a, double b) { return 4 * a + b * std::abs(b); });
    EXPECT_THAT(plane.points, IsEmpty());
    EXPECT_THAT(countsOf(plane), UnorderedElementsAre(1, 1, 2));
}

TEST(TwoParameters, DrawsNoCurveForACrossingThatComesApart) {
    const auto plane = planeOf("x' = b + a*x - x^3; a = 1; b = 0; x(0) = 0", {"a", {-1, 2}},
                               {"b", {-1, 1}}, {{-3, 3}});
    expectOnlyPoint(plane, Type::Cusp, {0, 0});
    EXPECT_EQ(plane.curves.size(), 1U);
}

TEST(TwoParameters, CanBeCancelled) {
    std::stop_source source;
    const auto plane = planeOf(cubic, {"a", {-1, 1}}, {"b", {-1, 2}}, {{-3, 3}},
                               {source.get_token(), [&](double) { source.request_stop(); }});
    EXPECT_EQ(plane.outcome.reason, Termination::Cancelled);
}

TEST(TwoParameters, RefusesWhatItCannotFollow) {
    const auto attempt = [](const char* model, const char* second, std::size_t ranges) {
        return [=] { planeOf(model, {"a", {1, 2}}, {second, {1, 2}}, {ranges, Range{0, 1}}); };
    };
    EXPECT_THAT(attempt(cubic.c_str(), "a", 1), isRefused("two different parameters"));
    EXPECT_THAT(attempt(cubic.c_str(), "c", 1), isRefused("'c' is no parameter"));
    EXPECT_THAT(attempt(cubic.c_str(), "b", 2), isRefused("The region has 2 ranges"));
    EXPECT_THAT(attempt("x' = a*t - b*x; a = 1; b = 1; x(0) = 0", "b", 1),
                isRefused("depend on t"));
}

TEST(TwoParameters, WritesARowForEachPointAndRegion) {
    const ParameterPlane plane{.curves = {{Type::Fold, {{1, 2}, {3, 4}}}},
                               .points = {{.type = Type::Cusp, .value = 3, .secondValue = 4}},
                               .regions = {{{0.5, 6}, 0.1, 2}}};
    std::ostringstream out;
    writeParameterPlaneCsv(out, {.name = "r"}, {.name = "K"}, plane);
    EXPECT_EQ(out.str(),
              "part,type,r,K,stable states\ncurve 1,fold,1,2,\ncurve 1,fold,3,4,\n"
              "point,cusp,3,4,\nregion,,0.5,6,2\n");
}

}  // namespace
}  // namespace meander
