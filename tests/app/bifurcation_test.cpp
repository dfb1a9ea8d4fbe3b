#include <cmath>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "app/program.h"

namespace meander {
namespace {

using testing::HasSubstr;

TEST(BifurcationVerb, ExplainsEachPoint) {
    const Finished finished =
        runProgram(MEANDER_CLI_PATH, {"bifurcation", "schaefer", "--vary", "Y=0.01:0.4:log"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_THAT(finished.out, HasSubstr("1: Two equilibria meet and vanish as Y rises past 0.25."));
}

TEST(BifurcationVerb, WritesJsonWithTheCriticalityOfAHopfPoint) {
    const Finished finished = runProgram(
        MEANDER_CLI_PATH, {"bifurcation", "holling-tanner", "--vary", "r2=0.05:0.2", "--json"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_THAT(finished.out, HasSubstr(R"("value": 0.054120886)"));
    EXPECT_THAT(finished.out, HasSubstr(R"("criticality": "supercritical")"));
}

TEST(BifurcationVerb, RefusesWhatItCannotFollowAndSaysWhy) {
    const auto complaint = [](const char* model, const char* varied) {
        const Finished finished =
            runProgram(MEANDER_CLI_PATH, {"bifurcation", model, "--vary", varied});
        EXPECT_EQ(finished.status, 2);
        return finished.errors;
    };
    EXPECT_THAT(complaint("schaefer-seasonal", "K=1:2"), HasSubstr("depend on t itself"));
    EXPECT_THAT(complaint("schaefer", "Y=0:1:20"), HasSubstr("--vary needs NAME=LO:HI,"));
    EXPECT_THAT(complaint("schaefer", "Y=0:1:log"), HasSubstr("must lie above zero"));
}

TEST(BifurcationVerb, TellsOfThePointsThatTheWindowDrawsBeyondTheRegion) {
    const auto report =
        nlohmann::json::parse(runProgram(MEANDER_CLI_PATH, {"bifurcation", "fitzhugh-nagumo",
                                                            "--vary", "I=0:2", "--json"})
                                  .out);
    ASSERT_EQ(report["beyond"].size(), 1);
    EXPECT_EQ(report["beyond"][0]["type"], "hopf");
    // The trace vanishes where 1 - v^2 = 0.8 * 0.08, and there I = (v + 0.7)/0.8 - v + v^3/3.
    const double v = std::sqrt(1 - 0.8 * 0.08);
    EXPECT_NEAR(report["beyond"][0]["value"].get<double>(), (v + 0.7) / 0.8 - v + v * v * v / 3,
                1e-7);
}

}  // namespace
}  // namespace meander
