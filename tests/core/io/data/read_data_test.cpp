#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "meander/data.h"

namespace meander {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;
using testing::ThrowsMessage;

std::vector<double> column(std::string_view text, std::size_t index,
                           const DataFormat& format = {}) {
    return readData(text, format).columns.at(index).values;
}

auto reading(std::string_view text) {
    return [text] { return readData(text); };
}

TEST(ReadData, EveryFormGivesTheSameTable) {
    for (const std::string& text : {
             "t,X\n0,1.5\n1,-1200\n"s,
             "t, X\r0, 1.5\r1, -1.2e3"s,
             "\xEF\xBB\xBFSurvey;\r\n;\r\nt;X\r\n0;1,5\r\n1;-1.200\r\n;\r\n"s,
             "sep=;\nt;X;\n0;1,5;\n1;−1 200;\n"s,
             "t\tX\n0\t1.5\n1\t-1'200\n"s,
             "t\t\tX\n0\t1.5\n1\t\t-1200\n"s,
             "Survey 2020\n  t     X\n---  ----\n  0   1,5\n  1 -1200\n"s,
             "\"t\",\"X\"\n\"0\",\"1.5\"\n\"1\",\"-1,200\"\n"s,
             "# t X\n0 1.5\n# pause\n1 -1200\n"s,
             "Year:,2020\n,Counts\nt,X\n0,1.5\n1,-1200\nTotal,-1198.5\n"s,
             "Year counts\nt X\n0 1.5\n1 -1200\n"s,
             "t,X\ndays,kg\n0,1.5\n1,-1200\n"s,
             "t,X\n(days),(kg)\n0,1.5\n\n1,-1200\n"s,
             "t,X,note\n0,1.5,\"wet,\n\"\"cold\"\"\"\n1,-1200,dry\n"s,
         }) {
        SCOPED_TRACE(text);
        const DataTable table = readData(text);
        EXPECT_EQ(table.columns.at(0).name, "t");
        EXPECT_EQ(table.columns.at(1).name, "X");
        EXPECT_THAT(table.columns[0].values, ElementsAre(0, 1));
        EXPECT_THAT(table.columns[1].values, ElementsAre(1.5, -1200));
    }
}

TEST(ReadData, DecodesUtf16AndWindows1252) {
    const std::string narrow = "t,H\xE4sin\n0,1\n";
    std::string wide = "\xFF\xFE";
    for (const char byte : narrow) {
        wide += {byte, '\0'};
    }
    EXPECT_EQ(readData(narrow).columns.at(1).name, "Häsin");
    EXPECT_EQ(readData(wide).columns.at(1).name, "Häsin");
}

TEST(ReadData, NamesEveryColumnOnce) {
    EXPECT_EQ(readData("0 1\n1 2\n").columns.at(1).name, "column 2");
    EXPECT_EQ(readData("t,X,X\n0,1,2\n").columns.at(2).name, "X (column 3)");
    EXPECT_EQ(readData("Time (d)  Hare count\n0  1\n1  2\n").columns.at(1).name, "Hare count");
    EXPECT_EQ(readData("\"B\" \"C\"\n\"1\" 5 7\n\"2\" 6 8\n").columns.at(2).name, "C");
}

TEST(ReadData, MissingValuesAreNotFaults) {
    const DataColumn read = readData("t,X\n0,NA\n1,\n2,N/A\n3,4\n").columns.at(1);
    EXPECT_THAT(read.values, ElementsAre(IsNan(), IsNan(), IsNan(), 4));
    EXPECT_EQ(read.fault, "");
}

TEST(ReadData, ReadsDatesAsDaysSince1970) {
    for (const char* date : {"1978-01-22", "22/1/78", "1/22/1978", "22.01.1978", "22-Jan-78",
                             "January 22, 1978", "1978-01-22T01:00:00+01:00", "1/22/78 12:00 AM"}) {
        EXPECT_THAT(column(fmt::format("date;X\n{};1\n", date), 0), ElementsAre(2943)) << date;
    }
    EXPECT_THAT(column("1970-01-02 18:00 5\n", 0), ElementsAre(1.75));
    EXPECT_THAT(column("19700131,19700131\n19700201,19700201\n", 0), ElementsAre(30, 31));
    EXPECT_THAT(column("0,19700131\n1,19700201\n", 1), ElementsAre(19700131, 19700201));
    EXPECT_EQ(readDate("1978-02-30"), std::nullopt);
    EXPECT_EQ(readDate("1/2/78"), std::nullopt);
}

TEST(ReadData, ADoubtIsSettledByEvidenceOrByTheFormat) {
    EXPECT_THAT(
        reading("t;X\n0;1,234\n"),
        ThrowsMessage<AmbiguousData>(
            "On line 2, '1,234' is 1234 with a decimal point, or 1.234 with a decimal comma."));
    EXPECT_THAT(reading("t,X\n1/2/20,1\n"), ThrowsMessage<AmbiguousData>(HasSubstr("2020-02-01")));
    EXPECT_THAT(reading("t\tX\n0\t987\n1\t1.234\n"), testing::Throws<AmbiguousData>());
    EXPECT_THAT(column("t;X\n0;1,234\n0,5;2\n", 1), ElementsAre(1.234, 2));
    EXPECT_THAT(column("t,X\n0,1.234\n", 1), ElementsAre(1.234));
    EXPECT_THAT(column("t;X\n0;1,234\n", 1, {DataFormat::DecimalMark::Point, {}}),
                ElementsAre(1234));
    EXPECT_THAT(column("t,X\n1/2/70,1\n1/13/70,1\n", 0), ElementsAre(1, 12));
    EXPECT_THAT(column("t,X\n1/2/70,1\n", 0, {{}, DataFormat::DateOrder::DayFirst}),
                ElementsAre(31));
}

TEST(ReadData, ABadFirstRowIsNeitherHeaderNorTitle) {
    EXPECT_EQ(readData("t,X\n0,two\n1,3\n2,4\n").columns.at(1).fault,
              "On line 2, 'two' in 'X' is not a number.");
    EXPECT_THAT(readData("0 2OO\n1 3\n2 4\n").columns.at(1).fault, HasSubstr("line 1, '2OO'"));
    EXPECT_THAT(readData("t,X\nO,2\n1,3\n2,4\n").columns.at(0).fault, HasSubstr("line 2, 'O'"));
}

TEST(ReadData, ReportsRaggedRowsAndFooters) {
    EXPECT_THAT(reading("t,X\n0,1\n1,2,5\n2,3\n"),
                ThrowsMessage<InputError>(HasSubstr("Line 3 has 3 cells")));
    EXPECT_THAT(reading("t X Y\n0 1 2\n1 2\n2 3 4\n"),
                ThrowsMessage<InputError>(HasSubstr("Write NA")));
    EXPECT_THAT(readData("t,X\n0,1\n1\n2,3\nSource: a survey\n").notes,
                AllOf(Contains(HasSubstr("Line 3 is short")),
                      Contains(HasSubstr("Line 5 is passed over as a footer"))));
}

TEST(ReadData, RefusesWhatIsNoTable) {
    EXPECT_THAT(reading("PK\x03\x04"), ThrowsMessage<InputError>(HasSubstr("save it as CSV")));
    EXPECT_THAT(reading("t,X\n0,\x01"), ThrowsMessage<InputError>(HasSubstr("Line 2")));
    EXPECT_THAT(reading(""), ThrowsMessage<InputError>(HasSubstr("no table")));
}

TEST(ReadData, CanBeCancelled) {
    std::stop_source source;
    source.request_stop();
    EXPECT_TRUE(readData("t,X\n0,1\n", {}, {source.get_token(), {}}).columns.empty());
}

RC_GTEST_PROP(ReadData, AnyTextGivesFullColumnsOrAnInputError, ()) {
    const std::vector<std::string> pieces{"1",  "23", "1/2/20", ",", ";", "\t", " ", "\n",
                                          "\n", "\"", "t",      "#", ".", "-",  "NA"};
    std::string text;
    for (const auto& piece :
         *rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(pieces))) {
        text += piece;
    }
    try {
        const DataTable table = readData(text);
        for (const DataColumn& read : table.columns) {
            RC_ASSERT(read.values.size() == (read.kind == DataColumn::Kind::Text ? 0 : table.rows));
        }
    } catch (const InputError& error) {
        RC_ASSERT(!std::string(error.what()).empty());
    }
}

}  // namespace
}  // namespace meander
