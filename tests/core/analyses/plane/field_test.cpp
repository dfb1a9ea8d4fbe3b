#include "core/example.h"
#include "meander/phase_plane.h"

namespace meander {
namespace {

using testing::ElementsAre;

TEST(DirectionField, HoldsOtherVariablesAndLeavesOutUndefinedRates) {
    const Example example("x' = sqrt(x)*z; y' = t; z' = 0; x(0) = 0; y(0) = 0; z(0) = 3");
    const auto field = directionField(example.system, example.conditions,
                                      {.x = {-8, 8}, .y = {0, 2}, .time = 7}, {2, 1});
    ASSERT_EQ(field.size(), 1U);
    EXPECT_EQ(field[0].at, (Point{4, 1}));
    EXPECT_EQ(field[0].rate, (Point{6, 7}));
    EXPECT_THAT(heldVariables(example.system, {0, 1}), ElementsAre(2));
    EXPECT_THAT(heldVariables(Example("sir").system, {0, 1}), ElementsAre());
    EXPECT_THAT([&] { return heldVariables(example.system, {0, 3}); }, isRefused("axes"));
}

TEST(SlopeField, FollowsTimeAndValue) {
    const Example example("x' = t - x; x(0) = 0");
    const auto field = slopeField(example.system, example.conditions, {0, 10}, {0, 2}, {1, 1});
    EXPECT_EQ(field.at(0).rate, (Point{1, 4}));
}

std::vector<Polyline> curveOf(const std::string& rate) {
    const Example example("x(0) = 1; x' = " + rate);
    return rateCurve(example.system, example.conditions, {-2, 2.1}, 0);
}

TEST(RateCurve, BreaksOnlyAtPolesAndJumps) {
    const std::map<std::string, std::size_t> pieces{
        {"x*(1 - x)", 1}, {"abs(x)", 1},  {"0", 1},      {"tanh(1000*x)", 1}, {"1/x", 2},
        {"1/x^2", 2},     {"step(x)", 2}, {"tan(x)", 3}, {"floor(x)", 5},     {"log(-1 - x^2)", 0}};
    for (const auto& [rate, count] : pieces) {
        EXPECT_EQ(curveOf(rate).size(), count) << rate;
    }
}

TEST(RateCurve, ReachesTheEdgeOfTheDomain) {
    const Polyline curve = curveOf("sqrt(x)").at(0);
    EXPECT_NEAR(curve.front().y, 0, 1e-4);
    EXPECT_EQ(curve.back(), (Point{2.1, std::sqrt(2.1)}));
}

Range regionOf(const std::string& text) {
    const Example example(text);
    return regionAround(example.system.model(), example.solved())[0];
}

TEST(Region, IsTheModelsOwnOrSurroundsTheTrajectory) {
    EXPECT_EQ(regionOf("logistic"), (Range{0, 1200}));
    const Range around = regionOf("x' = cos(t); x(0) = 0");
    EXPECT_NEAR(around.low, -1.2, 0.01);
    EXPECT_NEAR(around.high, 1.2, 0.01);
}

TEST(Region, HasRoomForAConstantAndIgnoresARunawayTail) {
    EXPECT_EQ(regionOf("x' = 0; x(0) = 3e-9"), (Range{0, 6e-9}));
    EXPECT_EQ(regionOf("x' = 0; x(0) = 0"), (Range{-1, 1}));
    EXPECT_THAT(regionOf("x' = x^2; x(0) = 1").high, isWithin(0.2, 10));
}

}  // namespace
}  // namespace meander
