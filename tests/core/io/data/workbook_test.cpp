#include <gmock/gmock.h>

#include <algorithm>

#include "core/workbook_builder.h"
#include "meander/data.h"

namespace meander::workbook {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::DoubleEq;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

const Sheet counts{"Counts", {{"t", "N"}, {0, 4}, {1, 9}}};

/// What a table of one sheet is made of, for a test to change.
Parts withRows(const std::string& rows) {
    Parts parts = partsOf({counts});
    parts["xl/sheet1.xml"] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
    return parts;
}

Parts withSetting(Parts parts, const std::string& element) {
    std::string& book = parts["xl/workbook.xml"];
    book.insert(book.find("<sheets>"), element);
    return parts;
}

std::string refusalOf(const std::string& bytes, const DataFormat& format = {}) {
    try {
        return fmt::format("{} rows are read", readData(bytes, format).rows);
    } catch (const InputError& error) {
        return error.what();
    }
}

/// A format is a code, or the id of a built-in one.
DataColumn shownAs(const std::string& format, const std::string& value,
                   const std::string& type = "n", const std::string& setting = "") {
    Parts parts =
        withSetting(withRows(fmt::format("<row><c><v>1</v></c><c s='1' t='{}'><v>{}</v></c></row>",
                                         type, value)),
                    setting);
    const bool builtIn = format.find_first_not_of("0123456789") == std::string::npos;
    parts["xl/styles.xml"] = fmt::format(
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{}'/></numFmts>"
        "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='{}'/>"
        "</cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs></styleSheet>",
        escaped(format), builtIn ? format : "164");
    return readData(zipOf(parts)).columns.at(1);
}

TEST(Workbook, HasTheLayoutsOfText) {
    const DataTable table = readData(bytesOf({{"Flask",
                                               {{},
                                                {{}, "Growth, 2020"},
                                                {},
                                                {{}, "time", {}, "cell\r\ncount", "\"OD\""},
                                                {{}, "(h)", {}, "(1/ml)", "(AU)"},
                                                {{}, 0, {}, "<50", 0.5},
                                                {{}, 1, {}, 80},
                                                {},
                                                {{}, 2, {}, "NA", 0.75},
                                                {{}, "Total", {}, Formula{"SUM(D6:D9)", 80}}}}}));
    ASSERT_EQ(table.columns.size(), 3);
    EXPECT_EQ(table.columns[1].name, "cell count");
    EXPECT_EQ(table.columns[2].name, "\"OD\"");
    EXPECT_THAT(table.columns[1].values, ElementsAre(IsNan(), 80, IsNan()));
    EXPECT_THAT(table.columns[1].below, ElementsAre(50, IsNan(), IsNan()));
    EXPECT_THAT(table.columns[2].values, ElementsAre(0.5, IsNan(), 0.75));
    EXPECT_EQ(table.placeOf(2), "line 9");
    EXPECT_THAT(table.notes, AllOf(Contains("Line 2 is passed over: 'Growth, 2020'"),
                                   Contains(HasSubstr("Line 10 is passed over as a footer"))));
}

TEST(Workbook, TellsAHeadingFromAComment) {
    const DataTable table =
        readData(bytesOf({{"A", {{"# of days", "N"}, {0, 4}, {"# fed here"}, {1, 9}}}}));
    EXPECT_EQ(table.columns.at(0).name, "# of days");
    EXPECT_THAT(table.columns[0].values, ElementsAre(0, 1));
}

TEST(Workbook, KeepsNumbersExactInAnyNotation) {
    const std::string bytes =
        bytesOf({{"A", {{0, 987}, {1, 1.234}, {2, 0.1 + 0.2}, {3, -1.5e-300}, {4, 1e22}}}});
    for (const DataFormat& format : {DataFormat{}, {DataFormat::DecimalMark::Comma}}) {
        EXPECT_THAT(readData(bytes, format).columns.at(1).values,
                    ElementsAre(987, 1.234, 0.1 + 0.2, -1.5e-300, 1e22));
    }
}

TEST(Workbook, DoubtsOnlyNumbersThatAreText) {
    EXPECT_THAT(readData(bytesOf({{"A", {{0, 1.234}, {1, "2,5"}, {2, "1.234"}, {3, 0.5}}}}))
                    .columns.at(1)
                    .values,
                ElementsAre(1.234, 2.5, 1234, 0.5));
    EXPECT_THROW(std::ignore = readData(bytesOf({{"A", {{0, 0.5}, {1, "1,234"}}}})), AmbiguousData);
}

TEST(Workbook, ReadsEveryKindOfCellWithAnyPrefix) {
    Parts parts = partsOf({counts});
    parts["xl/strings.xml"] =
        "<sst><si><t>t</t></si><si/><si><r><t>R&amp;D_x000A_</t></r><r><rPr><b/></rPr>"
        "<t><![CDATA[_x005F_x0041_]]></t></r><rPh><t>spoken</t></rPh></si></sst>";
    parts["xl/sheet1.xml"] =
        R"(<x:worksheet xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main">
        <x:sheetData><x:row r="3"><x:c r="C3" t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>2</x:v></x:c>
          <x:c r="XFD3" t="inlineStr"><x:is><x:r><x:t>f</x:t></x:r>
            <x:r><x:t>ed</x:t></x:r></x:is></x:c>
        </x:row><x:row><x:c r="C4"><x:v> 0 </x:v></x:c><x:c t="e"><x:v>#N/A</x:v></x:c>
          <x:c r="XFD4" t="b"><x:v>1</x:v></x:c>
        </x:row><x:row><x:c r="C5"><x:v>1</x:v></x:c><x:c><x:f>2*4</x:f><x:v>8</x:v></x:c>
          <x:c r="XFD5" t="b"><x:v>0</x:v></x:c>
        </x:row><x:row r="1048576"><x:c r="C1048576"><x:v>2E0</x:v></x:c>
          <x:c t="e"><x:f>1/0</x:f><x:v>#DIV/0!</x:v></x:c><x:c t="str"><x:f>""</x:f><x:v/></x:c>
        </x:row></x:sheetData></x:worksheet>)";
    const DataTable table = readData(zipOf(parts));
    ASSERT_EQ(table.columns.size(), 3);
    EXPECT_THAT(table.columns[0].values, ElementsAre(0, 1, 2));
    EXPECT_THAT(table.columns[1].values, ElementsAre(IsNan(), 8, IsNan()));
    EXPECT_EQ(table.columns[1].fault,
              "On line 1048576, '#DIV/0!' in 'R&D _x0041_' is not a number.");
    EXPECT_EQ(table.columns[2].name, "fed");
    EXPECT_THAT(table.columns[2].labels, ElementsAre("TRUE", "FALSE"));
}

TEST(Workbook, TellsDatesByTheirFormat) {
    for (const char* format : {"14", "22", "57", "d/m/yy", "[$-409]MMMM\\ YYYY;@", "mmm", "h:mm"}) {
        const DataColumn column = shownAs(format, "43852.75");
        EXPECT_EQ(column.kind, DataColumn::Kind::Dates) << format;
        EXPECT_THAT(column.values, ElementsAre(18283.75)) << format;
    }
    for (const char* format : {"20", "46", "[h]:mm", "[mm]", "mm:ss.0", "h:mm AM/PM"}) {
        const DataColumn column = shownAs(format, "1.5");
        EXPECT_EQ(column.kind, DataColumn::Kind::Clock) << format;
        EXPECT_THAT(column.values, ElementsAre(1.5)) << format;
    }
    for (const char* format :
         {"9", "General", "\"day \"0", "[Red]0.0", "\\d0", "0.0 days", "_s#"}) {
        const DataColumn column = shownAs(format, "1.5");
        EXPECT_EQ(column.kind, DataColumn::Kind::Numbers) << format;
        EXPECT_THAT(column.values, ElementsAre(1.5)) << format;
    }
}

TEST(Workbook, CountsDaysAsSpreadsheetsDo) {
    for (const auto& [serial, text] : {std::pair("59", "1900-02-28"),
                                       {"61", "1900-03-01"},
                                       {"-1", "1899-12-29"},
                                       {"43852.99999999999", "2020-01-23"},
                                       {"43852.00001", "2020-01-22 00:00:00.864"}}) {
        EXPECT_THAT(shownAs("14", serial).firstCells, ElementsAre(text));
    }
    EXPECT_THAT(shownAs("14", "0", "n", "<workbookPr date1904='true'/><workbookPr/>").firstCells,
                ElementsAre("1904-01-01"));
    EXPECT_THAT(shownAs("14", "60").fault, HasSubstr("day 60"));
    EXPECT_THAT(shownAs("20", "1e300").fault, HasSubstr("day 1e+300"));
    EXPECT_THAT(shownAs("22", "2020-01-22T18:00:00Z", "d").values, ElementsAre(18283.75));
    EXPECT_THAT(shownAs("20", "05:59:59.9999999", "d").values, ElementsAre(DoubleEq(0.25)));
    EXPECT_THAT(shownAs("46", "1899-12-31T12:00:00", "d").values, ElementsAre(1.5));
}

TEST(Workbook, NamesAFormulaWithNoValue) {
    const auto withResult = [](std::optional<double> saved) {
        return partsOf({{"A", {{"t", "N"}, {0, 0}, {1, Formula{"2*B2", saved}}}}});
    };
    const auto namesIt = AllOf(HasSubstr("Cell B3 of sheet 'A'"), HasSubstr("recalculate"));
    EXPECT_THAT(refusalOf(zipOf(withResult({}))), namesIt);
    const std::string pending = "<calcPr fullCalcOnLoad='1'/>";
    EXPECT_THAT(refusalOf(zipOf(withSetting(withResult(0), pending))), namesIt);
    EXPECT_EQ(refusalOf(zipOf(withSetting(withResult(3), pending))), "2 rows are read");
    EXPECT_EQ(refusalOf(zipOf(withResult(0))), "2 rows are read");
}

TEST(Workbook, ChoosesASheet) {
    const std::string bytes =
        bytesOf({{"Read me", {{"Version", 2}, {"Saved", Date{2020, 1, 22}}, {Formula{"NOW()"}}}},
                 {"Old", counts.rows, true},
                 {"R&D", {{"day", "N"}, {Date{2020, 1, 22}, 1}, {Date{2020, 1, 23}, 2}}},
                 {"1", counts.rows}});
    const DataTable table = readData(bytes);
    EXPECT_EQ(table.sheet, "R&D");
    EXPECT_THAT(table.columns.at(0).values, ElementsAre(18283, 18284));
    EXPECT_THAT(table.sheets, ElementsAre("Read me", "Old", "R&D", "1"));
    EXPECT_EQ(table.notes.at(0),
              "Sheet 'R&D' is read. The workbook also has 'Read me', 'Old' (hidden), '1'.");
    for (const auto& [wanted, name] : {std::pair("old", "Old"), {"2", "Old"}, {"1", "1"}}) {
        EXPECT_EQ(readData(bytes, {.sheet = wanted}).sheet, name);
    }
    EXPECT_EQ(refusalOf(bytes, {.sheet = "5"}),
              "The workbook has no sheet '5'. It has 'Read me', 'Old' (hidden), 'R&D', '1'.");
    EXPECT_THAT(refusalOf(bytesOf({{"Notes", {{"Nothing yet"}}}, {"Old", counts.rows, true}})),
                AllOf(HasSubstr("Sheet 'Notes': There is no table"), HasSubstr("'Old' (hidden)")));
}

TEST(Workbook, NamesOtherKindsOfFile) {
    const std::string compound = "\xD0\xCF\x11\xE0";
    EXPECT_THAT(refusalOf(compound), HasSubstr("an .xls workbook"));
    const std::u16string_view stream = u"EncryptedPackage";
    std::string encrypted = compound;
    for (const char16_t letter : stream) {
        encrypted += {static_cast<char>(letter), '\0'};
    }
    EXPECT_THAT(refusalOf(encrypted), HasSubstr("password"));
    EXPECT_THAT(refusalOf(zipOf({{"mimetype", ""}, {"content.xml", ""}})), HasSubstr(".ods"));
    EXPECT_THAT(refusalOf(zipOf({{"word/document.xml", ""}})), HasSubstr("Word"));
    EXPECT_THAT(refusalOf(zipOf({{"a.csv", "0,1"}})), HasSubstr("Unpack it"));
    EXPECT_THAT(
        refusalOf(zipOf(
            {{"_rels/.rels", "<Relationship Type='a/officeDocument' Target='xl/book.bin'/>"}})),
        HasSubstr(".xlsb"));
}

TEST(Workbook, NeverMisreadsADamagedArchive) {
    const std::string sound = zipOf(partsOf({counts}), false);
    EXPECT_THAT(refusalOf(sound.substr(0, sound.size() - 30)), HasSubstr("damaged"));
    std::string changed = sound;
    changed[changed.find("<v>9") + 3] = '8';
    EXPECT_THAT(refusalOf(changed), HasSubstr("'xl/sheet1.xml' fails its checksum"));
    // The directory declares a size of 64 kB more.
    changed[changed.rfind("xl/sheet1.xml") - 20] = 1;
    EXPECT_THAT(refusalOf(changed), HasSubstr("damaged"));
}

TEST(Workbook, RefusesDamagedParts) {
    for (const auto& [rows, words] : std::initializer_list<std::pair<std::string, std::string>>{
             {"<row>", "not well-formed"},
             {"<row><c><v>&outside;</v></c></row>", "not well-formed"},
             {"<row><c t='s'><v>7</v></c></row>", "the text of cell A1 is missing"},
             {"<row><c r='AB1'><v>1</v></c><c r='AB1'><v>2</v></c></row>", "AB1 is out of order"},
             {"<row><c r='A-1'/></row>", "'A-1' is no place"}}) {
        EXPECT_THAT(refusalOf(zipOf(withRows(rows))), HasSubstr(words));
    }
    Parts parts = partsOf({counts});
    parts["xl/sheet1.xml"].insert(0, "<!DOCTYPE worksheet [<!ENTITY a 'b'>]>");
    EXPECT_THAT(refusalOf(zipOf(parts)), HasSubstr("has a DTD"));
    parts.erase("xl/sheet1.xml");
    EXPECT_THAT(refusalOf(zipOf(parts)), HasSubstr("'xl/sheet1.xml' is missing"));
}

TEST(Workbook, LimitsWhatASmallFileCanImply) {
    std::string diagonal;
    for (std::size_t i = 0; i < 5000; ++i) {
        diagonal += fmt::format("<row><c r='{:c}{:c}{:c}'><v>1</v></c></row>", 'A' + i / 676,
                                'A' + i / 26 % 26, 'A' + i % 26);
    }
    EXPECT_THAT(refusalOf(zipOf(withRows(diagonal))), HasSubstr("20 million cells"));
    EXPECT_THAT(refusalOf(zipOf(withRows("<row r='1048577'/>"))), HasSubstr("1,048,576 rows"));
    EXPECT_THAT(refusalOf(zipOf(withRows("<row><c r='XFE1'/></row>"))), HasSubstr("16,384"));
    EXPECT_THAT(refusalOf(zipOf(withRows(std::string(2'000'000, ' ')))), HasSubstr("1 MB"));

    // Every sheet is the same 9 MB.
    std::string padding;
    for (int i = 0; i < 1000; ++i) {
        padding += "<a/>" + std::string(9000, 'a');
    }
    Parts parts = withRows(padding);
    std::string& book = parts["xl/workbook.xml"];
    for (int i = 0; i < 60; ++i) {
        book.insert(book.find("</sheets>"), "<sheet name='Again' r:id='sheet1.xml'/>");
    }
    EXPECT_THAT(refusalOf(zipOf(parts)), HasSubstr("500 MB when unpacked"));
}

TEST(Workbook, ReportsProgressAndCanBeCancelled) {
    Sheet sheet{"Long"};
    for (int i = 0; i < 10'000; ++i) {
        sheet.rows.push_back({i, i / 7.0});
    }
    const std::string bytes = bytesOf({sheet});
    std::vector<double> shares;
    EXPECT_EQ(readData(bytes, {}, {{}, [&](double done) { shares.push_back(done); }}).rows, 10'000);
    EXPECT_TRUE(std::ranges::is_sorted(shares));
    std::stop_source source;
    double last = 0;
    const auto stopEarly = [&](double done) {
        last = done;
        if (done > 0.2) {
            source.request_stop();
        }
    };
    EXPECT_TRUE(readData(bytes, {}, {source.get_token(), stopEarly}).columns.empty());
    EXPECT_LT(last, 0.5);
}

}  // namespace
}  // namespace meander::workbook
