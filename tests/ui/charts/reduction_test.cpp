#include "charts/reduction.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <functional>
#include <random>

#include "ui/charts/figures.h"

namespace meander::ui {
namespace {

/// One unit of data is one pixel, and y runs upward from the bottom at 100.
std::vector<Piece> reduced(const std::vector<Point>& points, const Figure& figure = {},
                           Range y = {0, 100}) {
    return reduceCurve(curveThrough(points), Mapping::of({{0, 100}, y}, figure, {0, 0, 100, 100}),
                       0.5);
}

std::size_t pointsIn(const std::vector<Piece>& pieces) {
    std::size_t count = 0;
    for (const Piece& piece : pieces) {
        count += piece.size();
    }
    return count;
}

bool passesWithin(const std::vector<Piece>& pieces, Point point, double reach) {
    const QRectF box(point.x - reach, 100 - point.y - reach, 2 * reach, 2 * reach);
    for (const Piece& piece : pieces) {
        for (std::size_t i = 1; i < piece.size(); ++i) {
            if (clipped({piece[i - 1], piece[i]}, box)) {
                return true;
            }
        }
    }
    return false;
}

TEST(Reduction, BreaksAtGapsAndKeepsLonePoints) {
    const auto pieces =
        reduced({{0, 10}, {10, 10}, {20, NAN}, {30, 10}, {40, INFINITY}, {50, 10}, {60, 10}});
    EXPECT_EQ(pieces, (std::vector<Piece>{
                          {{0, 90}, {10, 90}}, {{30, 90}, {30, 90}}, {{50, 90}, {60, 90}}}));
}

TEST(Reduction, LosesOnlyTheValuesThatALogAxisCannotShow) {
    const auto pieces = reduced({{0, 10}, {10, 10}, {20, 0}, {30, -1}, {50, 10}, {60, 10}},
                                {.y = {.logarithmic = true}}, {1, 100});
    EXPECT_EQ(pieces, (std::vector<Piece>{{{0, 50}, {10, 50}}, {{50, 50}, {60, 50}}}));
}

TEST(Reduction, ClipsEnormousCoordinatesWithoutBendingTheLine) {
    EXPECT_EQ(reduced({{-1e300, 30}, {1e300, 30}}),
              (std::vector<Piece>{{{-0.25, 70}, {100.25, 70}}}));
    EXPECT_EQ(reduced({{2e300, 1e300}, {0, 0}}),
              (std::vector<Piece>{{{100.25, 49.875}, {0, 100}}}));
    EXPECT_TRUE(reduced({{-10, 95}, {5, 110}}).empty());
}

TEST(Reduction, DrawsARepeatedOrbitAboutOnce) {
    std::vector<Point> orbit(200'000);
    for (std::size_t i = 0; i < orbit.size(); ++i) {
        const double angle = 0.05 * static_cast<double>(i);
        orbit[i] = {50 + 40 * std::cos(angle), 50 + 40 * std::sin(angle)};
    }
    orbit[150'000] = {50, 50};
    const auto pieces = reduced(orbit);
    EXPECT_LT(pointsIn(pieces), 3000U);
    EXPECT_TRUE(passesWithin(pieces, {50, 50}, 0.1));
}

TEST(Reduction, KeepsEveryPeakOfALongSeries) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        std::mt19937 random(seed);
        std::vector<Point> series(8000);
        for (std::size_t i = 0; i < series.size(); ++i) {
            series[i] = {static_cast<double>(i) / 80,
                         std::uniform_real_distribution(45.0, 55.0)(random)};
        }
        // By reference, since one sample can be picked twice.
        std::vector<std::reference_wrapper<Point>> peaks;
        for (int i = 0; i < 10; ++i) {
            Point& peak = series[random() % series.size()];
            peak.y = std::uniform_real_distribution(0.0, 100.0)(random);
            peaks.emplace_back(peak);
        }
        const auto pieces = reduced(series);
        RC_ASSERT(pointsIn(pieces) <= 410U);
        for (const Point peak : peaks) {
            RC_ASSERT(passesWithin(pieces, peak, 1));
        }
    }));
}

TEST(Reduction, StaysNearAWanderingPathAndInsideTheView) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        std::mt19937 random(seed);
        std::normal_distribution step(0.0, 0.2 + seed % 3);
        std::vector<Point> path{{50, 50}};
        while (path.size() < 5500) {
            path.push_back({path.back().x + step(random), path.back().y + step(random)});
        }
        const auto pieces = reduced(path);
        for (int i = 0; i < 8; ++i) {
            const Point point = path[random() % path.size()];
            RC_ASSERT(!QRectF(1, 1, 98, 98).contains(point.x, point.y) ||
                      passesWithin(pieces, point, 1.1));
        }
        const auto isInside = [](QPointF point) {
            return QRectF(-0.3, -0.3, 100.6, 100.6).contains(point);
        };
        RC_ASSERT(std::ranges::all_of(
            pieces, [&](const Piece& piece) { return std::ranges::all_of(piece, isInside); }));
    }));
}

}  // namespace
}  // namespace meander::ui
