#include <fmt/format.h>
#include <rapidcheck.h>

#include <functional>
#include <numbers>

#include "analyses/plane/polylines.h"
#include "core/example.h"

namespace meander {
namespace {

using std::numbers::pi;
constexpr Range wide{-2, 2};

/// A curve traced as its argument goes from 0 to 1.
using Curve = std::function<Point(double)>;

Curve line(Point from, Point to) {
    return [=](double share) { return between(from, to, share); };
}

Curve upright(double x) {
    return line({x, -2}, {x, 2});
}

Curve ellipse(Point centre, double across, double up) {
    return [=](double share) {
        return Point{centre.x + across * std::cos(2 * pi * share),
                     centre.y + up * std::sin(2 * pi * share)};
    };
}

Curve graphOf(const std::function<double(double)>& height, Range x) {
    return [=](double share) {
        const double place = std::lerp(x.low, x.high, share);
        return Point{place, height(place)};
    };
}

/// How far any vertex or midpoint of `lines` is from `others`.
double farthest(const std::vector<Polyline>& lines, const std::vector<Polyline>& others) {
    const auto gapFrom = [&](Point point) {
        double gap = HUGE_VAL;
        for (const Polyline& other : others) {
            for (std::size_t i = 1; i < other.size(); ++i) {
                gap = std::min(gap, distanceToSegment(point, other[i - 1], other[i]));
            }
        }
        return gap;
    };
    double worst = 0;
    for (const Polyline& points : lines) {
        for (std::size_t i = 1; i < points.size(); ++i) {
            worst = std::max({worst, gapFrom(points[i - 1]), gapFrom(points[i]),
                              gapFrom(between(points[i - 1], points[i], 0.5))});
        }
    }
    return worst;
}

/// The greatest distance, either way and as a share of the view, between a nullcline and the truth.
double mismatch(std::vector<Polyline> found, const std::vector<Curve>& curves, Range x, Range y) {
    const auto toUnit = [&](Point point) {
        return Point{(point.x - x.low) / x.width(), (point.y - y.low) / y.width()};
    };
    for (Polyline& branch : found) {
        std::ranges::transform(branch, branch.begin(), toUnit);
    }
    std::vector<Polyline> truth;
    for (const Curve& curve : curves) {
        Polyline& points = truth.emplace_back();
        for (int i = 0; i <= 200; ++i) {
            points.push_back(toUnit(curve(i / 200.0)));
        }
    }
    return std::max(farthest(found, truth), farthest(truth, found));
}

Nullcline nullclineOf(const std::string& rate, Range x = wide, Range y = wide) {
    const Example example("x' = " + rate + "; y' = 1; p = 1.5");
    return findNullclines(example.system, example.conditions, {.x = x, .y = y})[0];
}

void expectCurves(const std::string& rate, const std::vector<Curve>& curves, Range x = wide,
                  Range y = wide) {
    const Nullcline nullcline = nullclineOf(rate, x, y);
    EXPECT_LT(mismatch(nullcline.branches, curves, x, y), 5e-4) << rate;
    EXPECT_EQ(nullcline.branches.size(), curves.size()) << rate;
}

TEST(Nullclines, OfBuiltInModelsIncludeTheAxes) {
    const auto expectBoth = [](const std::string& id,
                               const std::array<std::vector<Curve>, 2>& curves) {
        const Example example(id);
        const auto regions = regionAround(example.system.model(), {});
        const auto found =
            findNullclines(example.system, example.conditions, {.x = regions[0], .y = regions[1]});
        for (std::size_t i = 0; i < 2; ++i) {
            EXPECT_LT(mismatch(found[i].branches, curves[i], regions[0], regions[1]), 2e-4) << id;
            EXPECT_EQ(found[i].branches.size(), 2U) << id;
        }
    };
    expectBoth("lotka-volterra", {{{line({0, 0}, {0, 220}), line({0, 100}, {260, 100})},
                                   {line({0, 0}, {260, 0}), line({100, 0}, {100, 220})}}});
    const auto hump = [](double x) { return 0.16 / 0.006 * (1 - x / 800) * (1 + 0.012 * x); };
    expectBoth("holling-tanner", {{{line({0, 0}, {0, 160}), graphOf(hump, {0, 800})},
                                   {line({0, 0}, {850, 0}), line({0, 0}, {160 / 0.6, 160})}}});
}

TEST(Nullclines, LieOnEveryEdgeOfTheView) {
    expectCurves("x^2 - 4", {upright(-2), upright(2)});
    expectCurves("sin(pi*y/4 + pi/2)", {line({-2, -2}, {2, -2}), line({-2, 2}, {2, 2})});
}

TEST(Nullclines, RunThroughCrossings) {
    expectCurves("x^2 - y^2", {line({-2, -2}, {2, 2}), line({-2, 2}, {2, -2})});
    expectCurves("x*y - x - y + 1", {upright(1), line({-2, 1}, {2, 1})});
}

TEST(Nullclines, IncludeDoubleRoots) {
    for (const char* rate : {"(x - 1)^2", "x^2 - 2*x + 1", "abs(x - 1)", "1 - cos(x - 1)",
                             "abs(x - 1)^p", "max(x - 1, 1 - x)"}) {
        expectCurves(rate, {upright(1)});
    }
    expectCurves("x^2*y", {upright(0), line({-2, 0}, {2, 0})});
    expectCurves("(x^2 + y^2 - 1)^2", {ellipse({0, 0}, 1, 1)});
    expectCurves("x^2 + 1e-6", {});
}

TEST(Nullclines, IncludeSmallLoopsAndCloseThem) {
    const std::string rate = "(x - 0.31)^2 + (y - 0.77)^2 - 0.004^2";
    expectCurves(rate, {ellipse({0.31, 0.77}, 0.004, 0.004)});
    const Polyline loop = nullclineOf(rate).branches.at(0);
    EXPECT_EQ(loop.front(), loop.back());
}

TEST(Nullclines, EndAtTheEdgeOfTheDomain) {
    const Curve parabola = [](double share) {
        return Point{2 * share * share, std::sqrt(2) * share};
    };
    expectCurves("sqrt(x) - y", {parabola});
    expectCurves("y*sqrt(x)", {upright(0), line({0, 0}, {2, 0})});
    expectCurves("x*log(x)", {upright(0), upright(1)});
    expectCurves("sqrt(x) - x", {upright(0), upright(1)});
    expectCurves("x^p*y - x",
                 {line({0, 0}, {0, 2}),
                  [](double share) {
                      const double y = std::lerp(std::sqrt(0.5), 2, share);
                      return Point{1 / (y * y), y};
                  }},
                 {0, 2}, {0, 2});
}

TEST(Nullclines, AvoidPolesAndJumps) {
    for (const char* rate : {"1/x", "1/(x - y)", "step(x) - 0.5", "floor(x + y) + 0.5", "x/x",
                             "if(x > y, 1, -1)", "sin(x)/x", "1/cos(x)", "x/abs(x)", "step(x)"}) {
        expectCurves(rate, {});
    }
    expectCurves("tan(x)", {upright(0)});
    expectCurves("y - floor(x)", {line({-0.5, -1}, {0, -1}), line({0, 0}, {0.5, 0})}, {-0.5, 0.5});
    const auto hump = [](double x) { return (1 - x) * (0.5 + x); };
    expectCurves("x*(1 - x) - x*y/(0.5 + x)", {line({0, -1}, {0, 1}), graphOf(hump, {-1, 1.5})},
                 {-1, 1.5}, {-1, 1});
}

TEST(Nullclines, WorkInViewsOfAnySize) {
    for (const double size : {1e-15, 1e15}) {
        expectCurves(fmt::format("x*(x^2 + y^2 - {})", size * size / 4),
                     {line({0, -size}, {0, size}), ellipse({0, 0}, size / 2, size / 2)},
                     {-size, size}, {-size, size});
    }
    const Range close{1 - 1e-11, 1 + 1e-11};
    expectCurves("x*y - 1", {line({close.low, close.high}, {close.high, close.low})}, close, close);
}

TEST(Nullclines, SayWhenTheRateIsZeroEverywhere) {
    EXPECT_TRUE(nullclineOf("(p - 1.5)*x").everywhere);
    EXPECT_TRUE(nullclineOf("(p - 1.5)*x").branches.empty());
    EXPECT_FALSE(nullclineOf("log(-p)").everywhere);
}

TEST(Nullclines, RefuseAnEmptyViewAndStopWhenCancelled) {
    EXPECT_THAT([] { return nullclineOf("x", {1, 1}); }, isRefused("range of x"));
    const Example example("oscillator");
    std::stop_source stop;
    stop.request_stop();
    const auto found = findNullclines(example.system, example.conditions, {.x = wide, .y = wide},
                                      {stop.get_token()});
    EXPECT_TRUE(found[0].branches.empty());
}

TEST(Nullclines, MatchRandomEllipsesAndLines) {
    EXPECT_TRUE(rc::check([] {
        const auto share = [] { return *rc::gen::inRange(0, 1000) / 1000.0; };
        const Point centre{share(), -share()};
        const double across = 0.01 + 0.9 * share();
        const double up = 0.01 + 0.9 * share();
        const double slope = 0.5 - share();
        const std::string rate = fmt::format("(((x - {})/{})^2 + ((y - {})/{})^2 - 1)*(y - {}*x)",
                                             centre.x, across, centre.y, up, slope);
        const std::vector<Curve> curves{ellipse(centre, across, up),
                                        line({-2, -2 * slope}, {2, 2 * slope})};
        const Nullcline found = nullclineOf(rate);
        RC_ASSERT(found.branches.size() == 2U);
        RC_ASSERT(mismatch(found.branches, curves, wide, wide) < 5e-4);
    }));
}

}  // namespace
}  // namespace meander
