#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/program.h"

namespace meander {
namespace {

using testing::HasSubstr;

Finished fitGrowth(const std::string& table, std::vector<std::string> flags = {}) {
    const ScratchFolder folder;
    flags.insert(flags.begin(), {"fit", "exponential", folder.write("counts.csv", table), "--free",
                                 "r", "--json"});
    return runProgram(MEANDER_CLI_PATH, flags);
}

double rateOf(const Finished& finished) {
    return nlohmann::json::parse(finished.out)["values"]["r"];
}

TEST(FitVerb, UsesTheSampleIfNoDataAreGiven) {
    const Finished finished = runProgram(MEANDER_CLI_PATH, {"fit", "exponential", "--free", "r"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_THAT(finished.out, HasSubstr("0.096538"));
    EXPECT_THAT(finished.errors, HasSubstr("invented for teaching"));
}

TEST(FitVerb, FlagsChooseTheColumnsAndTheOrigin) {
    const Finished finished =
        fitGrowth("a,b,when\n1,400,2020-02-01\n2,800,2020-03-01\n",
                  {"--column", "X=b", "--time", "3", "--origin", "2020-01-01", "--log"});
    EXPECT_NEAR(rateOf(finished), std::log(2), 1e-6);
    EXPECT_NEAR(rateOf(fitGrowth("a,b\n400,1\n800,2\n", {"--time", "b"})), std::log(2), 1e-6);
}

TEST(FitVerb, KeepsWithinBounds) {
    EXPECT_NEAR(rateOf(fitGrowth("1,400\n2,800\n", {"--bounds", "r=:0.5"})), 0.5, 1e-6);
}

TEST(FitVerb, NamesTheFlagThatHelps) {
    for (const auto& [table, advice] :
         {std::pair{"t;X\n0;1,234\n", "--decimal point or --decimal comma"},
          {"t,X\n1/2/20,1\n", "--dates day-first or --dates month-first"},
          {"t,a,b\n0,1,2\n", "'t', 'a', 'b'. Choose one with --column X=HEADER"}}) {
        const Finished finished = fitGrowth(table);
        EXPECT_EQ(finished.status, 2);
        EXPECT_THAT(finished.errors, HasSubstr(advice));
    }
}

}  // namespace
}  // namespace meander
