#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/program.h"

namespace meander {
namespace {

using testing::ContainsRegex;

TEST(CycleVerb, ReportsALimitCycleAsJson) {
    const Finished finished = runProgram(MEANDER_CLI_PATH, {"cycle", "holling-tanner", "--json"});
    ASSERT_EQ(finished.status, 0);
    const auto report = nlohmann::json::parse(finished.out);
    EXPECT_EQ(report["found"], true);
    EXPECT_EQ(report["stability"], "stable");
    EXPECT_NEAR(report["period"].get<double>(), 96.33758246, 1e-7);
    EXPECT_EQ(report["multipliers"][0], nlohmann::json::array({1, 0}));
    EXPECT_LT(report["ranges"]["X"][0], report["ranges"]["X"][1]);
}

TEST(CycleVerb, WritesATable) {
    EXPECT_THAT(runProgram(MEANDER_CLI_PATH, {"cycle", "oscillator"}).out,
                ContainsRegex("period +6.283185307\nstability +neutral\n.*\nu +-1 +1\n"));
}

TEST(CycleVerb, SucceedsWithAnExplanationWhenThereIsNoCycle) {
    const Finished finished = runProgram(MEANDER_CLI_PATH, {"cycle", "exponential", "--json"});
    EXPECT_EQ(finished.status, 0);
    const auto report = nlohmann::json::parse(finished.out);
    EXPECT_EQ(report["found"], false);
    EXPECT_TRUE(report["period"].is_null());
    EXPECT_EQ(report["explanation"], "The trajectory runs away: X grows without bound.");
}

}  // namespace
}  // namespace meander
