#include <gmock/gmock.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "app/program.h"
#include "document/file/document_file.h"

namespace meander {
namespace {

using nlohmann::json;
using testing::EndsWith;
using testing::HasSubstr;

const std::string versionOne = MEANDER_SOURCE "/tests/documents/version-1.meander";

json sample() {
    return json::parse(std::ifstream(versionOne));
}

std::string refusalOf(const std::string& text) {
    try {
        static_cast<void>(parseDocument(text));
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Documents, VersionOneOpensWhole) {
    json again = json::parse(documentText(readDocument(versionOne)));
    again["version"] = 1;
    EXPECT_EQ(again["data"]["plain_times"], true);
    again["data"].erase("plain_times");
    EXPECT_EQ(again, sample());
}

TEST(Documents, VersionTwoOpensWhole) {
    const std::string path = MEANDER_SOURCE "/tests/documents/version-2.meander";
    EXPECT_EQ(json::parse(documentText(readDocument(path))), json::parse(std::ifstream(path)));
}

TEST(Documents, VersionOneKeepsItsCurvesWhereStartValuesNowMeanAnotherTime) {
    const ScratchFolder folder;
    const auto rowsOf = [&](int version) {
        const json document{{"format", "meander"},
                            {"version", version},
                            {"model", {"x' = 1", "x(0) = 10", "t in [-1, 1]"}},
                            {"method", "euler"},
                            {"dt", 1}};
        const std::string path = folder.write("a.meander", document.dump());
        return runProgram(MEANDER_CLI_PATH, {"solve", path}).out;
    };
    EXPECT_EQ(rowsOf(1), "t,x\n-1,10\n0,11\n1,12\n");
    EXPECT_EQ(rowsOf(2), "t,x\n-1,9\n0,10\n1,11\n");
}

TEST(Documents, TheCommandLineRunsWhatWasSaved) {
    // Euler with k dt = 1/2 halves x at each step.
    EXPECT_EQ(runProgram(MEANDER_CLI_PATH, {"solve", versionOne, "--columns", "x"}).out,
              "t,x\n1,8\n2,4\n3,2\n4,1\n5,0.5\n");
    EXPECT_THAT(runProgram(MEANDER_CLI_PATH, {"convert", versionOne}).out,
                HasSubstr("x' = -k*x       # Upper pool [m³]\n"));
}

TEST(Documents, FlagsOverrideWhatTheyNameAndAPresetStartsAfresh) {
    EXPECT_THAT(runProgram(MEANDER_CLI_PATH,
                           {"solve", versionOne, "--columns", "x", "--set", "x=4", "--until", "2"})
                    .out,
                EndsWith("1,4\n2,2\n"));
    const json described = json::parse(
        runProgram(MEANDER_CLI_PATH, {"describe", versionOne, "--preset", "Slow", "--json"}).out);
    EXPECT_EQ(described["parameters"]["k"], 0.25);
    EXPECT_EQ(described["start"]["x"], 1);
}

TEST(Documents, FitTakesTheSavedDataAndFreeValues) {
    const Finished finished = runProgram(MEANDER_CLI_PATH, {"fit", versionOne, "--json"});
    EXPECT_NEAR(json::parse(finished.out)["values"]["k"], std::log(2), 1e-7);
}

TEST(Documents, ADraftWithMistakesIsNeverPassedOverForTheOlderText) {
    json document = sample();
    document["draft"] = {"x' = ("};
    const ScratchFolder folder;
    const Finished finished =
        runProgram(MEANDER_CLI_PATH, {"solve", folder.write("renamed.json", document.dump())});
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.errors, HasSubstr("renamed.json:1:"));
}

TEST(Documents, OtherEncodingsAndLineEndsGiveTheSameWork) {
    const std::string clean = documentText(readDocument(versionOne));
    std::string windows = "\xEF\xBB\xBF";
    std::string wide = "\xFF\xFE";
    for (const char byte : clean) {
        windows += byte == '\n' ? "\r\n" : std::string(1, byte);
    }
    for (const char byte : sample().dump(1, ' ', true)) {
        wide += {byte, '\0'};
    }
    EXPECT_EQ(documentText(parseDocument(windows)), clean);
    EXPECT_EQ(documentText(parseDocument(wide)), clean);
}

TEST(Documents, ANewerVersionIsRefusedForThatReason) {
    EXPECT_THAT(refusalOf(R"({"format": "meander", "version": 99, "model": {"new": 1}})"),
                HasSubstr("newer Meander, in version 99"));
}

TEST(Documents, EveryTruncationIsRefused) {
    const std::string whole = sample().dump();
    for (std::size_t length = 1; length < whole.size(); length += 7) {
        EXPECT_THAT(refusalOf(whole.substr(0, length)), HasSubstr("damaged")) << length;
    }
    EXPECT_THAT(refusalOf(""), HasSubstr("it is empty"));
    EXPECT_THAT(refusalOf("{\n\n<<<<<<< HEAD\n}"), HasSubstr("line 3 is not JSON"));
    EXPECT_THAT(refusalOf("[1, 2]"), HasSubstr("not a Meander document"));
    EXPECT_THAT(refusalOf(std::string(100'000, '[')), HasSubstr("limit of 200"));
}

TEST(Documents, DamageIsNamed) {
    const std::vector<std::tuple<std::string, json, std::string>> cases{
        {"/values/kk", 1, "'kk' is neither a parameter nor a variable"},
        {"/values/k", "big", "'values.k' should be a number"},
        {"/values/k", nullptr, "'values.k' should be a finite number"},
        {"/valeus", 1, "the key 'valeus' is not known"},
        {"/model/2", "x' = (", "line 3 of 'model' has a mistake"},
        {"/span", {5, 1}, "'span' should run from a lesser"},
        {"/span", {1, 2, 3}, "'span' should be a list of two"},
        {"/method", "magic", "'method' should be the name of a method"},
        {"/dt", 0, "'dt' should be greater than zero"},
        {"/axes/0", "x", "'axes' should name two variables"},
        {"/sweep/measure", "mean", "final, least or greatest"},
        {"/pins/1", json::object(), "'pins[1].span' is missing"},
        {"/pins/0/nonnegative", {true, true}, "an entry for each variable"},
        {"/data/columns/x", 3, "'data.columns.x' should be a column"},
        {"/data/table/rows", 5, "a value for each row"},
        {"/data/fit/bands/0/low", {1}, "a low and a high value for each time"},
        {"/data/fit/correlations/0", {1, 0}, "a row and a column for each estimate"}};
    for (const auto& [place, value, message] : cases) {
        json document = sample();
        document[json::json_pointer(place)] = value;
        EXPECT_THAT(refusalOf(document.dump()), HasSubstr(message)) << place;
    }
}

}  // namespace
}  // namespace meander
