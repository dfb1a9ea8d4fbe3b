#include <gmock/gmock.h>

#include "meander/data.h"
#include "meander/language.h"

namespace meander {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

Observations placed(const std::string& unit, std::string_view text) {
    const Model model =
        parseModel((unit.empty() ? "" : "time unit: " + unit) + "\nN' = N\nN(0) = 1").model.value();
    const DataTable table = readData(text);
    return observationsOf(model, model.span, table, matchColumns(model, table));
}

std::vector<double> timesIn(const std::string& unit, std::string_view text) {
    return placed(unit, text).series.at(0).times;
}

TEST(TableTimes, DatesCountInTheModelsUnit) {
    constexpr std::string_view table = "date,N\n2023-01-15,1\n2023-01-29,2\n";
    EXPECT_THAT(timesIn("weeks", table), ElementsAre(0, 2));
    EXPECT_THAT(timesIn("h", table), ElementsAre(0, 336));
    EXPECT_THAT(timesIn("years", table), ElementsAre(0, DoubleNear(14 / 365.25, 1e-12)));
    EXPECT_THAT(placed("generations", table).warning, HasSubstr("counts in days"));
}

TEST(TableTimes, TheSameDayOfEachMonthOrYearIsAWholeNumberOfThem) {
    EXPECT_THAT(timesIn("months", "date,N\n2023-01-31,1\n2023-02-28,2\n2024-03-31,3\n"),
                ElementsAre(0, 1, 14));
    EXPECT_THAT(timesIn("years", "date,N\n2005-06-15,1\n2008-06-15,2\n"), ElementsAre(0, 3));
}

TEST(TableTimes, WeeksRunOnThroughNewYear) {
    for (const char* table :
         {"week,N\n2020-W52,1\n2020-W53,2\n2021-W01,3\n",
          "yearweek,N\n202352,1\n202401,2\n202402,3\n",
          "year,week,N\n2023,52,1\n2024,1,2\n2024,2,3\n", "week,N\n52,1\n1,2\n2,3\n"}) {
        EXPECT_THAT(timesIn("weeks", table), ElementsAre(0, 1, 2)) << table;
    }
    EXPECT_THAT(timesIn("months", "month,N\n202312,1\n202401,2\n"), ElementsAre(0, 1));
}

TEST(TableTimes, ClockTimesMayPassMidnightOrADay) {
    EXPECT_THAT(timesIn("hours", "time,N\n0:30:00,1\n36:00:00,2\n"), ElementsAre(0.5, 36));
    EXPECT_THAT(timesIn("minutes", "time,N\n23:00,1\n23:45,2\n00:30,3\n"), ElementsAre(0, 45, 90));
}

TEST(TableTimes, ALateFirstSampleStaysWhereItIs) {
    EXPECT_THAT(timesIn("", "day,N\n12,1\n30,2\n"), ElementsAre(12, 30));
    EXPECT_THAT(timesIn("", "year,N\n1990,1\n1995,2\n"), ElementsAre(0, 5));
}

TEST(TableTimes, AColumnInAnotherUnitKeepsItsNumbersAndWarns) {
    const Observations seen = placed("months", "Year,N\n2005,1\n2006,2\n");
    EXPECT_THAT(seen.series.at(0).times, ElementsAre(0, 1));
    EXPECT_EQ(seen.otherUnit, "years");
    EXPECT_THAT(seen.warning, HasSubstr("the model's time is in months"));
    EXPECT_EQ(placed("yr", "Year,N\n2005,1\n2006,2\n").warning, "");
}

TEST(Replicates, ColumnsOfOneStemArePooled) {
    for (const char* header : {"t,A1,A2", "t,N,N.1", "t,N_rep1,N_rep2", "t,flask A,flask B"}) {
        const Observations seen = placed("", header + std::string("\n0,1,2\n1,3,4\n"));
        EXPECT_THAT(seen.series.at(0).values, ElementsAre(1, 2, 3, 4)) << header;
        EXPECT_THAT(seen.remark, HasSubstr("2 columns are pooled")) << header;
    }
}

TEST(Replicates, AnUnusedColumnAndAColumnOfGroupsAreNamed) {
    EXPECT_THAT(placed("", "t,N,sd\n0,1,2\n1,3,4\n").remark, HasSubstr("'sd' is not used"));
    EXPECT_THAT(placed("", "flask,t,N\nA,0,1\nA,1,2\nB,0,3\nB,1,4\n").warning,
                HasSubstr("'flask' has 2 different values"));
    EXPECT_EQ(placed("", "site,t,N\nA,0,1\nA,1,2\nB,2,3\nB,3,4\n").warning, "");
}

}  // namespace
}  // namespace meander
