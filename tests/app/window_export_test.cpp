#ifdef MEANDER_PATH

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "app/program.h"
#include "meander/csv.h"

namespace meander {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class WindowExport : public testing::Test {
protected:
    [[nodiscard]] Finished run(std::vector<std::string> words, const std::string& file) const {
        words.insert(words.end(), {"--export", folder.path(file)});
        return runProgram(MEANDER_PATH, words);
    }

    /// From the header, where they are big-endian.
    [[nodiscard]] std::pair<int, int> pngSize(const std::string& file) const {
        const std::string png = folder.read(file);
        const auto at = [&](std::size_t offset) {
            return static_cast<unsigned char>(png.at(offset + 2)) * 256 +
                   static_cast<unsigned char>(png.at(offset + 3));
        };
        return {at(16), at(20)};
    }

    ScratchFolder folder;
};

TEST_F(WindowExport, TheTimeSeriesCsvIsWhatTheCommandLineWrites) {
    const std::vector<std::string> problem{"sir",  "--set", "d=1/5000", "--method",
                                           "heun", "--dt",  "0.5"};
    const Finished exported = run(problem, "a.csv");
    EXPECT_EQ(exported.status, 0);
    EXPECT_EQ(exported.errors, "");
    std::vector<std::string> solve = problem;
    solve.insert(solve.begin(), "solve");
    EXPECT_EQ(folder.read("a.csv"), runProgram(MEANDER_CLI_PATH, solve).out);
}

TEST_F(WindowExport, ADocumentsSweepAndDiagramAreThoseOfTheCommandLine) {
    // It has no regions, and its start value follows a parameter.
    const std::string document = folder.write("a.meander", R"({"format": "meander", "version": 1,
        "model": ["N' = r N (1 - N/K) - Y", "r = 1", "K = 1 in [0.8, 2]", "Y = 0.1 in [0, 0.3]",
                  "N(0) = K/4"],
        "method": "auto", "sweep": {"vary": "K"}, "bifurcation": {"vary": "Y"}})");
    ASSERT_EQ(run({document, "--view", "sweep"}, "a.csv").status, 0);
    EXPECT_THAT(folder.read("a.csv"), StartsWith("K,"));
    EXPECT_EQ(folder.read("a.csv"), runProgram(MEANDER_CLI_PATH, {"sweep", document}).out);

    ASSERT_EQ(run({document, "--view", "bifurcation"}, "b.csv").status, 0);
    const auto report = nlohmann::json::parse(
        runProgram(MEANDER_CLI_PATH, {"bifurcation", document, "--json"}).out);
    const auto& branch = report["branches"].at(0);
    for (std::size_t i = 0; i < branch["values"].size(); ++i) {
        ASSERT_THAT(folder.read("b.csv"), HasSubstr(exactText(branch["values"][i]) + "," +
                                                    exactText(branch["states"]["N"][i])));
    }
    // The start is at rest where Y = r N (1 - N/K).
    EXPECT_NEAR(report["tipping"].at(0).get<double>(), 0.1875, 1e-12);
}

TEST_F(WindowExport, EachViewIsWrittenInTheFormatOfItsSuffix) {
    EXPECT_EQ(run({"lorenz", "--view", "phase", "--axes", "y,z"}, "a.SVG").status, 0);
    EXPECT_THAT(folder.read("a.SVG"), HasSubstr("Trajectory"));
    EXPECT_EQ(run({"logistic", "--view", "error"}, "a.pdf").status, 0);
    EXPECT_THAT(folder.read("a.pdf"), StartsWith("%PDF"));
    EXPECT_EQ(run({"logistic", "--view", "table"}, "a.csv").status, 0);
    EXPECT_THAT(folder.read("a.csv"), StartsWith("t,X,exact X,error in X"));
    EXPECT_EQ(run({"pond", "--view", "phase", "--size", "400x300", "--dpi", "288"}, "a.png").status,
              0);
    EXPECT_EQ(pngSize("a.png"), std::pair(1200, 900));
}

TEST_F(WindowExport, TheWholeWindowFitsASmallScreen) {
    EXPECT_EQ(run({"herring", "--view", "window", "--size", "1280x720"}, "a.png").status, 0);
    EXPECT_EQ(pngSize("a.png"), std::pair(1280, 720));
}

TEST_F(WindowExport, ARunThatStopsShortIsStillWritten) {
    const Finished finished = run({"schaefer", "--set", "Y=0.3"}, "a.svg");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("N "));
    EXPECT_THAT(folder.read("a.svg"), HasSubstr("</svg>"));
}

TEST_F(WindowExport, BadInputIsNamedAndWritesNothing) {
    const auto expectRefusal = [&](const std::vector<std::string>& words, const std::string& file,
                                   const std::string& cause) {
        const Finished finished = run(words, file);
        EXPECT_EQ(finished.status, 2) << cause;
        EXPECT_THAT(finished.errors, HasSubstr(cause));
        EXPECT_FALSE(std::filesystem::exists(folder.path(file)));
    };
    expectRefusal({"sir", "--view", "phas"}, "a.png", "phase");
    expectRefusal({"sir"}, "a.jpg", ".png, .svg, .pdf or .csv");
    expectRefusal({"sir", "--view", "table"}, "a.png", "only as .csv");
    expectRefusal({"sir", "--method", "rk4", "--dt", "0"}, "a.png", "dt");
    expectRefusal({"sir", "--size", "big"}, "a.png", "--size");
    expectRefusal({"sir"}, "gone/a.png", "Could not write");
    expectRefusal({folder.write("b.model", "x' = bta\nbeta = 1")}, "a.png", "b.model:1:6");
}

}  // namespace
}  // namespace meander

#endif
