#include <cmath>

#include "core/example.h"
#include "meander/portrait.h"

namespace meander {
namespace {

std::vector<Polyline> streamlinesOf(const std::string& text, Range x, Range y) {
    const Example example(text);
    return findStreamlines(example.system, example.conditions, {.x = x, .y = y}, {20, 20});
}

TEST(Streamlines, FollowTheFlowInTheDirectionOfTime) {
    const std::vector<Polyline> lines = streamlinesOf("oscillator", {-1, 1}, {-1, 1});
    ASSERT_GT(lines.size(), 8U);
    for (const Polyline& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            ASSERT_NEAR(std::hypot(line[i].x, line[i].y), std::hypot(line[0].x, line[0].y), 1e-3);
            ASSERT_LT(line[i - 1].x * line[i].y, line[i - 1].y * line[i].x);
        }
    }
}

TEST(Streamlines, AreEvenlySpacedWhateverTheScales) {
    const std::vector<Polyline> lines =
        streamlinesOf("x' = x; y' = -y", {-1e6, 1e6}, {-1e-6, 1e-6});
    const auto cellsTo = [](Point from, const Polyline& line) {
        double least = HUGE_VAL;
        for (const Point to : line) {
            least = std::min(least, std::hypot((to.x - from.x) / 1e5, (to.y - from.y) / 1e-7));
        }
        return least;
    };
    for (std::size_t i = 0; i < lines.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            ASSERT_GE(
                std::min(cellsTo(lines[i].front(), lines[j]), cellsTo(lines[i].back(), lines[j])),
                0.499);
        }
    }
    for (int x = -9; x <= 9; ++x) {
        for (int y = -9; y <= 9; ++y) {
            const auto gap = [&](const Polyline& line) {
                return cellsTo({x * 1e5, y * 1e-7}, line);
            };
            ASSERT_LT(gap(std::ranges::min(lines, {}, gap)), 1.5) << x << ", " << y;
        }
    }
}

TEST(Streamlines, KeepOutOfWhereTheRatesAreUndefined) {
    const std::vector<Polyline> lines = streamlinesOf("x' = sqrt(y); y' = 0", {-1, 1}, {-1, 1});
    ASSERT_FALSE(lines.empty());
    for (const Polyline& line : lines) {
        EXPECT_GT(line.front().y, 0);
    }
}

}  // namespace
}  // namespace meander
