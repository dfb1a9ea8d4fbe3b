#include <gmock/gmock.h>

#include <algorithm>

#include "app/program.h"

namespace meander {
namespace {

using testing::HasSubstr;

TEST(SweepVerb, WritesARowForEachRunAndHoldsAStartValueThatIsSet) {
    const ScratchFolder folder;
    const std::string model =
        folder.write("m.model", "N' = a\na = 1\nb = 1\nN(0) = b\nt in [0, 2]");
    const Finished finished = runProgram(
        MEANDER_CLI_PATH, {"sweep", "--vary", "a=-1/2:0:1", model, "--vary", "b=1:100:3:log",
                           "--set", "N=4", "--method", "euler", "--dt", "1"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(finished.out,
              "a,b,N_final,N_min,N_max,t_end\n-0.5,1,3,3,4,2\n-0.5,10,3,3,4,2\n-0.5,100,3,3,4,2\n");
}

TEST(SweepVerb, WritesEveryRowAndExitsWithOneIfARunStopsShort) {
    const ScratchFolder folder;
    const std::string model = folder.write("m.model", "x' = x^2\nx(0) = 1");
    const Finished finished =
        runProgram(MEANDER_CLI_PATH, {"sweep", model, "--vary", "x(0)=-1:1:3"});
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(std::ranges::count(finished.out, '\n'), 4);
    EXPECT_THAT(finished.errors, HasSubstr("1 of 3 runs stopped short. With x = 1: x"));
}

TEST(SweepVerb, RefusesBadVariations) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"r=1:2", "NAME=LO:HI:COUNT"},
        {"r=1:2:3:lin", "NAME=LO:HI:COUNT"},
        {"r=1:2:0", "whole number"},
        {"r=1:2:2.5", "whole number"},
        {"r=1:2:1e9", "10 million"},
        {"r=2:1:3", "low end"},
        {"nope=1:2:3", "neither a parameter nor a variable"}};
    for (const auto& [vary, words] : cases) {
        const Finished finished =
            runProgram(MEANDER_CLI_PATH, {"sweep", "logistic", "--vary", vary});
        EXPECT_EQ(finished.status, 2) << vary;
        EXPECT_EQ(finished.out, "");
        EXPECT_THAT(finished.errors, HasSubstr(words));
    }
    EXPECT_THAT(runProgram(MEANDER_CLI_PATH, {"sweep", "logistic"}).errors,
                HasSubstr("needs --vary"));
}

}  // namespace
}  // namespace meander
