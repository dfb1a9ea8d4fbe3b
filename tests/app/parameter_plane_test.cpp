#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "app/program.h"

namespace meander {
namespace {

TEST(BifurcationInTwoParameters, ReportsCurvesPointsAndRegionsAsJson) {
    const Finished finished =
        runProgram(MEANDER_CLI_PATH,
                   {"bifurcation", "budworm", "--vary", "r=0.3:0.8", "--vary", "K=2:12", "--json"});
    ASSERT_EQ(finished.status, 0);
    const auto report = nlohmann::json::parse(finished.out);
    EXPECT_EQ(report["curves"].at(0)["type"], "fold");
    EXPECT_EQ(report["curves"].at(0)["points"].at(0).size(), 2U);
    const auto& cusp = report["points"].at(0);
    EXPECT_EQ(cusp["type"], "cusp");
    EXPECT_NEAR(cusp["value"].get<double>(), 3 * std::numbers::sqrt3 / 8, 1e-9);
    EXPECT_NEAR(cusp["second_value"].get<double>(), 3 * std::numbers::sqrt3, 1e-9);
    EXPECT_EQ(report["regions"].at(1)["stable_states"], 2);
}

TEST(BifurcationInTwoParameters, WritesATable) {
    EXPECT_THAT(runProgram(MEANDER_CLI_PATH,
                           {"bifurcation", "budworm", "--vary", "r=0.3:0.8", "--vary", "K=2:12"})
                    .out,
                testing::ContainsRegex("cusp +0.649519053 +5.19615242\n1 stable around"));
}

}  // namespace
}  // namespace meander
