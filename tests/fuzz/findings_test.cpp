#include <gmock/gmock.h>

#include "document/file/document_file.h"
#include "fuzz/harness/harness.h"
#include "meander/data.h"
#include "meander/import.h"
#include "meander/language.h"

// Inputs that once crashed a parser, broke a promise of its harness, or filled the memory.
namespace meander::fuzz {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

auto refusesWith(const std::string& words) {
    return testing::ThrowsMessage<InputError>(HasSubstr(words));
}

std::string repeated(std::string_view text, std::size_t count) {
    std::string whole;
    for (std::size_t i = 0; i < count; ++i) {
        whole += text;
    }
    return whole;
}

auto opening(const std::string& keys) {
    return [keys] {
        return parseDocument(
            R"({"format": "meander", "version": 1, "model": ["x' = 1"], "method": "rk4", )" + keys +
            "}");
    };
}

std::string dataWith(const std::string& values) {
    return R"("data": {"time_column": 0, "placed_in": [0, 1], "table": {"rows": 3, "columns": [
              {"name": "t", "kind": "numbers", "values": )" +
           values + "}]}}";
}

TEST(TableFindings, TimesWhoseDifferenceOverflowsAreRefused) {
    const std::string text = "t,N\n-1e308,1\n1e308,2\n";
    const Model model = *parseModel("N' = N").model;
    const DataTable table = readData(text);
    EXPECT_THAT(
        [&] {
            return observationsOf(model, {0, 1}, table, matchColumns(model, table));
        },
        refusesWith("The times in 't' lie too far apart"));
    EXPECT_FALSE(tryTable(text));
}

TEST(TableFindings, AnEndlessRowIsRefused) {
    EXPECT_THAT([] { return readData("t,N\n" + repeated("1,", 100'001)); },
                refusesWith("Line 2 has more than the limit of 100,000 cells"));
}

TEST(DocumentFindings, AFloodOfItemsIsRefused) {
    EXPECT_THAT(opening(R"("study_steps": [)" + repeated("1,", 2'000'000) + "1]"),
                refusesWith("limit of 2 million items"));
}

TEST(DocumentFindings, AColumnHoldsNothingButNumbers) {
    EXPECT_THAT(opening(dataWith("[-1, null, 2.5]"))().data->table->columns.at(0).values,
                ElementsAre(-1, testing::IsNan(), 2.5));
    for (const char* values : {R"([1, "inf", 2])", "[1, [2], 3]", "[1, {}, 3]", "[1, true, 3]"}) {
        EXPECT_THAT(opening(dataWith(values)), refusesWith("should hold finite numbers")) << values;
    }
}

TEST(DocumentFindings, AnUnknownNameIsFoundInALongList) {
    EXPECT_THAT(opening(R"("trajectories": [)" + repeated(R"({"x": 1},)", 1000) + R"({"z": 1}])"),
                refusesWith("in 'trajectories', 'z' is neither"));
    EXPECT_THAT(opening(R"("pins": [{"span": [0, 1]}, {"span": [0, 1], "values": {"z": 1}}])"),
                refusesWith("in 'pins', 'z' is neither"));
}

TEST(DocumentFindings, AKeyGivenTwiceLosesNoValueInSilence) {
    EXPECT_THAT(opening(R"("dt": 1, "dt": 2)"), refusesWith("the key 'dt' is given twice"));
}

}  // namespace
}  // namespace meander::fuzz
