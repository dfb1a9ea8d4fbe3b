#include "meander/landmarks.h"

#include <numbers>

#include "core/example.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::ElementsAre;
using testing::IsEmpty;

auto isAt(double time, double value, bool rising, double share = 1e-8) {
    return testing::FieldsAre(isWithin(share, time), isWithin(share, value), rising);
}

std::vector<Landmark> turnsOf(const Example& example, const char* name,
                              const SolveOptions& options = {}) {
    return findTurningPoints(example.system, example.conditions, name, options).found;
}

std::vector<Landmark> crossingsOf(const Example& example, const char* name, double level) {
    return findCrossings(example.system, example.conditions, name, level).found;
}

TEST(Landmarks, FindAnEpidemicsPeakAndACarbonDate) {
    const double peak = 2200 - 625 * (1 + std::log(2199 / 625.0));
    EXPECT_THAT(turnsOf(Example("sir"), "I"),
                ElementsAre(testing::FieldsAre(isWithin(4e-4, 13.87), isWithin(1e-9, peak), true)));
    for (const double level : {50, 70}) {
        EXPECT_THAT(crossingsOf(Example("carbon-14"), "Q", level),
                    ElementsAre(isAt(std::log(100 / level) / 0.000121, level, false)));
    }
    EXPECT_THAT(crossingsOf(Example("carbon-14"), "Q", 100), IsEmpty());
}

TEST(Landmarks, FollowQuantitiesOfTimeAndTheVariables) {
    const Example pulse("x' = -x; x(0) = 1; q = t x");
    EXPECT_THAT(turnsOf(pulse, "q"), ElementsAre(isAt(1, std::exp(-1), true)));
    EXPECT_THAT(turnsOf(Example("oscillator"), "u", {.method = Method::Rk4, .dt = 0.007}),
                ElementsAre(isAt(pi, -1, false), isAt(2 * pi, 1, true), isAt(3 * pi, -1, false)));
    EXPECT_EQ(crossingsOf(Example("oscillator"), "v", 0.99999).size(), 2);
    EXPECT_THAT([&] { return turnsOf(pulse, "y"); }, isRefused("'y' is not a variable"));
    EXPECT_THAT([&] { return crossingsOf(pulse, "x", NAN); }, isRefused("finite number"));
}

TEST(Landmarks, TheSolversErrorMakesNone) {
    const Example settling("x' = 9 (1 - x); t in [0, 300]");
    EXPECT_THAT(turnsOf(settling, "x"), IsEmpty());
    EXPECT_THAT(crossingsOf(settling, "x", 1), IsEmpty());
    const Example circle("u' = v; v' = -u; u(0) = 1; E = u^2 + v^2 - 1; t in [0, 200]");
    EXPECT_THAT(turnsOf(circle, "E"), IsEmpty());
}

TEST(Landmarks, JumpsAndTermsCount) {
    const Example sawtooth("x' = 1; t in [0, 3]; when x > 2: x = -2");
    EXPECT_THAT(turnsOf(sawtooth, "x"), ElementsAre(isAt(2, 2, true), isAt(2, -2, false)));
    EXPECT_THAT(crossingsOf(sawtooth, "x", 1), ElementsAre(isAt(1, 1, true), isAt(2, 1, false)));
    EXPECT_THAT(crossingsOf(Example("fibonacci"), "R", 55), ElementsAre(isAt(10, 89, true)));
    EXPECT_THAT(turnsOf(Example("x[n+1] = 2x; x[0] = 1; n in [0, 4]; when x > 5: x = 1"), "x"),
                ElementsAre(isAt(2, 4, true), isAt(3, 1, false)));
}

TEST(Landmarks, TheSearchEndsOnceThereAreEnough) {
    const Example endless("u' = v; v' = -u; u(0) = 1; t in [0, 1e7]");
    const Landmarks turns = findTurningPoints(endless.system, endless.conditions, "u");
    EXPECT_TRUE(turns.more && turns.outcome.completed());
    ASSERT_EQ(turns.found.size(), mostLandmarks);
    EXPECT_THAT(turns.found.back().time, isWithin(1e-9, 1000 * pi));
}

}  // namespace
}  // namespace meander
