#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/program.h"
#include "core/workbook_builder.h"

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

TEST(FitVerb, GivesProfilesGroupsAndDerivedQuantities) {
    const ScratchFolder folder;
    const std::vector<std::string> words{
        "fit",
        folder.write("a.model", "x' = 0\nx(0) = 1\ntwice = 2*x(0)\nobserve n ~ poisson(x)"),
        folder.write("a.csv", "pot,t,n\nA,1,4\nA,2,6\nB,1,0\nB,2,0\n"),
        "--group",
        "pot",
        "--each",
        "x",
        "--profile"};
    const auto with = [&](const std::vector<std::string>& flags) {
        std::vector<std::string> all = words;
        all.insert(all.end(), flags.begin(), flags.end());
        return runProgram(MEANDER_CLI_PATH, all).out;
    };
    const auto report = nlohmann::json::parse(with({"--json"}));
    EXPECT_NEAR(report["values"]["x[A]"], 5, 1e-3);
    EXPECT_NEAR(report["derived"]["twice[A]"]["value"], 10, 1e-3);
    EXPECT_TRUE(report["profile_intervals"]["x[B]"][0].is_null());
    EXPECT_NEAR(report["profile_intervals"]["x[B]"][1], 3.841459 / 4, 1e-3);
    EXPECT_NEAR(report["aic"], 4 - 2 * report["log_likelihood"].get<double>(), 1e-12);
    EXPECT_THAT(with({}), HasSubstr("no limit to 0.960"));
    EXPECT_THAT(with({"--bands", "--until", "30"}),
                testing::ContainsRegex("n,A,30,2\\.69[0-9]*,9\\.29[0-9]*,1,11"));
}

TEST(DataFlag, SuppliesTheInputsOfAnyVerbFromTextOrAWorkbook) {
    const ScratchFolder folder;
    const std::string model = folder.write("a.model", "input rain\nW' = rain\nW(0) = 0");
    const std::string book =
        folder.write("a.xlsx", workbook::bytesOf({{"Dry", {{"t", "mm"}, {0, 0}, {20, 0}}},
                                                  {"Wet", {{"t", "mm"}, {0, 0}, {20, 4}}}}));
    for (const auto& flags :
         {std::vector<std::string>{"--data", folder.write("a.csv", "t,W,rain\n0,9,0\n20,9,4\n")},
          {"--data", book, "--sheet", "Wet"}}) {
        std::vector<std::string> words{"solve", model, "--every", "20"};
        words.insert(words.end(), flags.begin(), flags.end());
        EXPECT_THAT(runProgram(MEANDER_CLI_PATH, words).out,
                    testing::ContainsRegex("\n20,(40|39\\.99999999)[.0-9]*,4\n$"));
    }
    const Finished bare = runProgram(MEANDER_CLI_PATH, {"solve", model});
    EXPECT_EQ(bare.status, 2);
    EXPECT_THAT(bare.errors, HasSubstr("--data FILE"));
    EXPECT_EQ(runProgram(MEANDER_CLI_PATH, {"describe", model}).status, 0);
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
