#include <gmock/gmock.h>

#include "app/program.h"

namespace meander {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Reduce, PrintsScalesGroupsAndTheScaledText) {
    const Finished finished =
        runProgram(MEANDER_CLI_PATH,
                   {"reduce", "lotka-volterra", "--set", "a=2", "--method", "rk4", "--dt", "0.25"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_THAT(finished.out, AllOf(ContainsRegex("N +a/c +400\n"), ContainsRegex("d +d/a +0.25\n"),
                                    HasSubstr("method: rk4\ndt: 0.5\n")));
}

TEST(Reduce, GivesTheChosenGroupsAsJson) {
    const Finished finished =
        runProgram(MEANDER_CLI_PATH, {"reduce", "budworm", "--using", "A, B", "--json"});
    EXPECT_THAT(finished.out, ContainsRegex(R"("K": \{\s+"formula": "K/A",\s+"value": 7.3)"));
}

TEST(Reduce, TakesAnImpossibleChoiceAsBadInput) {
    const Finished finished = runProgram(MEANDER_CLI_PATH, {"reduce", "budworm", "--using", "K,A"});
    EXPECT_EQ(finished.status, 2);
    EXPECT_EQ(finished.out, "");
    EXPECT_THAT(finished.errors, HasSubstr("A/K is dimensionless"));
}

}  // namespace
}  // namespace meander
