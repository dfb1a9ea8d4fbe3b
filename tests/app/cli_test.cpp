#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/program.h"

namespace meander {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::StartsWith;
using Words = std::vector<std::string>;

Finished cli(const Words& words) {
    return runProgram(MEANDER_CLI_PATH, words);
}

std::string outputOf(const Words& words) {
    const Finished finished = cli(words);
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(finished.errors, "");
    return finished.out;
}

json jsonOf(Words words) {
    words.emplace_back("--json");
    return json::parse(outputOf(words));
}

void expectRefusal(const Words& words, const std::string& pattern) {
    const Finished finished = cli(words);
    EXPECT_EQ(finished.status, 2) << pattern;
    EXPECT_EQ(finished.out, "") << pattern;
    EXPECT_THAT(finished.errors, ContainsRegex(pattern));
}

TEST(Cli, ExplainsItself) {
    EXPECT_THAT(outputOf({"--help"}), HasSubstr("nullclines"));
    EXPECT_THAT(outputOf({"solve", "--help"}), AllOf(HasSubstr("--every"), HasSubstr("--set")));
    EXPECT_THAT(outputOf({"--version"}), ContainsRegex("meander-cli [0-9]+\\."));
    expectRefusal({}, "Usage");
}

TEST(Cli, ListsAndDescribesModels) {
    EXPECT_THAT(outputOf({"list"}), ContainsRegex("\nholling-tanner +[A-Z]"));
    EXPECT_EQ(jsonOf({"list"})["models"][0]["id"], "exponential");
    const json sir = jsonOf({"describe", "sir", "--set", "r=1/8"});
    EXPECT_EQ(sir["variables"], json({"S", "I", "R"}));
    EXPECT_EQ(sir["parameters"]["r"], 0.125);
    EXPECT_THAT(outputOf({"describe", "logistic"}), ContainsRegex("\nK +800 "));
}

TEST(Cli, SetsAStartValueByItsOwnTime) {
    const ScratchFolder folder;
    const std::string file = folder.write("a.model", "x' = 1\nx(10) = 0\nt in [0, 20]\n");
    const Words run{"solve", file, "--method", "euler", "--dt", "10", "--set"};
    const auto with = [&](const std::string& value) {
        Words words = run;
        words.push_back(value);
        return words;
    };
    EXPECT_EQ(outputOf(with("x(10)=5")), "t,x\n0,-5\n10,5\n20,15\n");
    expectRefusal(with("x(0)=5"), "hold at t = 10");
}

TEST(Cli, SolvesWithFlagsLaidOverAPreset) {
    const ScratchFolder folder;
    const std::string file = folder.write(
        "a.model",
        "x' = k\nk = 1\nx(0) = 0\npreset \"Fast\": k = 4, until = 1, method = euler, dt = 1\n");
    EXPECT_EQ(outputOf({"solve", file, "--preset", "fast"}), "t,x\n0,0\n1,4\n");
    EXPECT_EQ(outputOf({"solve", "--set", "x=-1", file, "--preset", "Fast", "--until", "2",
                        "--every", "3/2", "--columns", "k,x"}),
              "t,k,x\n0,4,-1\n1.5,4,5\n2,4,7\n");
    expectRefusal({"solve", file, "--preset", "Fsat"}, "Did you mean 'Fast'");
}

TEST(Cli, WritesWhatItHasWhenARunStopsShort) {
    const Finished finished = cli({"solve", "schaefer", "--set", "Y=0.3"});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("N runs away to minus infinity near t = "));
    EXPECT_THAT(finished.out, AllOf(StartsWith("t,N"), testing::Not(ContainsRegex("nan|inf"))));
}

TEST(Cli, SaysWhenAFlagHasNoEffect) {
    EXPECT_THAT(cli({"solve", "logistic", "--dt", "1"}).errors, HasSubstr("--dt has no effect"));
}

TEST(Cli, PlacesMistakesInTheModel) {
    const std::map<std::string, std::string> mistakes{
        {"x' = bta*x\nbeta = 1\nx(0) = 1\n", ":1:6:.*bta.*beta"},
        {"r = 1\nx' = r*(1 - x\nx(0) = 1\n", ":2:[0-9]+:.*(\\)|bracket)"},
        {"x' = 1/2x\nx(0) = 1\n", ":1:[0-9]+:.*ambiguous"},
        {"x' = aa\naa = bb + 1\nbb = aa\nx(0) = 1\n", "aa.*bb"}};
    const ScratchFolder folder;
    for (const auto& [text, pattern] : mistakes) {
        expectRefusal({"solve", folder.write("a.model", text)}, pattern);
    }
    const Finished noticed = cli({"solve", folder.write("a.model", "x' = 1\n")});
    EXPECT_EQ(noticed.status, 0);
    EXPECT_THAT(noticed.errors, HasSubstr("a.model:1:"));
}

TEST(Cli, NamesBadInputAndTheLikelyFix) {
    expectRefusal({"slove", "logistic"}, "Did you mean 'solve'");
    expectRefusal({"solve", "logistc"}, "Did you mean 'logistic'");
    expectRefusal({"solve"}, "Give a MODEL");
    const std::map<Words, std::string> refusals{
        {{"--set", "Kay=3"}, "Kay"},
        {{"--set", "K"}, "NAME=VALUE"},
        {{"--set", "K=1/0"}, "--set K"},
        {{"--method", "rk4", "--dt", "0"}, "dt must be a positive"},
        {{"--method", "rk4", "--dt", "1e-12"}, "1e10 steps"},
        {{"--method", "gear"}, "bdf"},
        {{"--method", "eular"}, "Did you mean 'euler'"},
        {{"--until", "-5"}, "until -5"},
        {{"--until", ""}, "--until"},
        {{"--until"}, "--until"},
        {{"--untill", "5"}, "Did you mean '--until'"},
        {{"--range", "X=2:1"}, "LO must be less"},
        {{"--range", "X=2"}, "NAME=LO:HI"},
        {{"--columns", "x"}, "Did you mean 'X'"}};
    for (const auto& [flags, pattern] : refusals) {
        Words words{"solve", "logistic"};
        words.insert(words.end(), flags.begin(), flags.end());
        expectRefusal(words, pattern);
    }
}

TEST(Cli, ReportsAFailedWriteAndStopsSolving) {
    const Finished finished = runProgram(
        MEANDER_CLI_PATH, {"solve", "oscillator", "--method", "rk4", "--dt", "1e-8"}, "/dev/full");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("Could not write to standard output"));
}

TEST(Cli, TracesNullclinesInTheGivenRange) {
    const json line =
        jsonOf({"nullclines", "oscillator", "--range", "u=2:3"})["nullclines"]["u"][0];
    EXPECT_EQ(line.front()[0].get<double>() + line.back()[0].get<double>(), 5);
    EXPECT_NEAR(line.front()[1].get<double>(), 0, 1e-9);
    EXPECT_THAT(outputOf({"nullclines", "lotka-volterra"}), ContainsRegex("P' = 0 +2 "));
    EXPECT_THAT(cli({"nullclines", "two-prey-one-predator", "--axes", "N1,N3"}).errors,
                HasSubstr("holding N2 = 300"));
    expectRefusal({"nullclines", "logistic"}, "only X");
    expectRefusal({"nullclines", "sir", "--axes", "S,S"}, "two different");
}

TEST(Cli, FindsEquilibriaInTheGivenRange) {
    const json found = jsonOf({"equilibria", "logistic", "--range", "X=1:900"});
    ASSERT_EQ(found["equilibria"].size(), 1U);
    EXPECT_EQ(found["equilibria"][0]["state"]["X"], 800);
    EXPECT_EQ(found["equilibria"][0]["stability"], "stable");
    EXPECT_EQ(found["complete"], true);
    EXPECT_THAT(outputOf({"equilibria", "sir"}),
                AllOf(HasSubstr("S + I + R stays at 2200"), HasSubstr("A curve of equilibria"),
                      HasSubstr("There may be others")));
    expectRefusal({"equilibria", "schaefer-seasonal"}, "depend on t");
}

TEST(Cli, StudiesConvergenceInTheOrderGiven) {
    const json methods = jsonOf(
        {"convergence", "oscillator", "--method", "heun,rk4", "--dt", "1/100,0.1"})["methods"];
    EXPECT_EQ(methods.size(), 2U);
    EXPECT_NEAR(methods["heun"]["order"].get<double>(), 2, 0.05);
    const json run = methods["rk4"]["runs"][0];
    EXPECT_EQ(run["dt"], 0.01);
    EXPECT_EQ(run["evaluations"], 4000);
    EXPECT_GE(run["max_error"], run["error"]);
    EXPECT_GT(run["seconds"], 0);
    EXPECT_THAT(outputOf({"convergence", "oscillator"}), HasSubstr("RK4: order 4.0"));
    EXPECT_EQ(cli({"convergence", "schaefer", "--set", "Y=0.3"}).status, 1);
}

}  // namespace
}  // namespace meander
