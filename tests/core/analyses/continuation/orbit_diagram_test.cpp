#include <gtest/gtest.h>

#include <cmath>

#include "core/example.h"
#include "meander/bifurcation.h"

namespace meander {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

std::vector<double> visitedAt(const std::string& model, double r, std::size_t variable = 0) {
    const Example example(model);
    std::vector<double> values;
    for (const Point point :
         orbitDiagram(example.system, example.conditions, {"r", {r, r + 0.01}}, variable, 2)) {
        if (point.x == r) {
            values.push_back(point.y);
        }
    }
    return values;
}

TEST(OrbitDiagram, GivesEachValueOfACycleOnce) {
    EXPECT_THAT(visitedAt("logistic-map", 0.99), ElementsAre(DoubleNear(0, 1e-8)));
    EXPECT_THAT(visitedAt("logistic-map", 2.5), ElementsAre(DoubleNear(0.6, 1e-12)));
    const double root = std::sqrt(0.2 * 4.2);
    EXPECT_THAT(visitedAt("logistic-map", 3.2), ElementsAre(DoubleNear((4.2 - root) / 6.4, 1e-12),
                                                            DoubleNear((4.2 + root) / 6.4, 1e-12)));
    EXPECT_THAT(visitedAt("logistic-map", 3.5), SizeIs(4));
    EXPECT_THAT(visitedAt("logistic-map", 3.835), SizeIs(3));
}

TEST(OrbitDiagram, GivesManyValuesForChaos) {
    EXPECT_THAT(visitedAt("logistic-map", 3.9), SizeIs(testing::Gt(140)));
}

TEST(OrbitDiagram, FollowsTheChosenVariable) {
    EXPECT_THAT(visitedAt("x[n+1] = x[n]/2 + r; y[n+1] = 3*x[n]; r = 0; x[0] = 0; y[0] = 0", 1, 1),
                ElementsAre(DoubleNear(6, 1e-12)));
}

TEST(OrbitDiagram, LeavesOutRunawaysFastAndSlow) {
    EXPECT_THAT(visitedAt("logistic-map", 4.5), IsEmpty());
    EXPECT_THAT(visitedAt("x[n+1] = r*x[n]; r = 1; x[0] = 1", 1.01), IsEmpty());
    EXPECT_THAT(visitedAt("x[n+1] = x[n] + r; r = 1; x[0] = 1", 1), IsEmpty());
}

TEST(OrbitDiagram, IsEmptyWhenCancelled) {
    const Example map("logistic-map");
    std::stop_source source;
    EXPECT_THAT(orbitDiagram(map.system, map.conditions, {"r", {2, 4}}, 0, 600,
                             {source.get_token(), [&](double) { source.request_stop(); }}),
                IsEmpty());
}

TEST(OrbitDiagram, RefusesWhatItCannotDraw) {
    EXPECT_THAT([] { visitedAt("budworm", 1); }, isRefused("needs a difference equation"));
    EXPECT_THAT([] { visitedAt("logistic-map", 1, 1); }, isRefused("no variable number 2"));
}

}  // namespace
}  // namespace meander
