#include <gmock/gmock.h>

#include "meander/data.h"
#include "meander/language.h"

namespace meander {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;
using testing::ThrowsMessage;

constexpr std::string_view growth = "X' = X\nX(0) = 1\n";

Model modelOf(std::string_view text) {
    return parseModel(text).model.value();
}

Observations observe(std::string_view text, std::optional<double> origin = {}) {
    const Model model = modelOf(growth);
    const DataTable table = readData(text);
    DataMatch match = matchColumns(model, table);
    match.origin = origin;
    return observationsOf(model, {0, 10}, table, match);
}

TEST(MatchColumns, GoesByNameOrLabelAndPrefersExactNames) {
    const Model model = modelOf("N' = -N # Snow hares\nP' = N\nN(0) = 1\nP(0) = 1\n");
    const DataMatch match = matchColumns(model, readData("p,snow_hare (k),Year,P\n1,2,3,4\n"));
    EXPECT_EQ(match.timeColumn, 2);
    EXPECT_THAT(match.columns, ElementsAre(Pair("N", 1), Pair("P", 3)));
}

TEST(MatchColumns, OnlyALoneColumnGoesToALoneVariable) {
    const Model model = modelOf(growth);
    EXPECT_THAT(matchColumns(model, readData("count,site,when\n5,a,2020-01-01\n")).columns,
                ElementsAre(Pair("X", 0)));
    EXPECT_THAT(matchColumns(model, readData(",when,count\n1,0,5\n2,7,6\n")).columns,
                ElementsAre(Pair("X", 2)));
    EXPECT_TRUE(matchColumns(model, readData("t,a,b\n0,1,2\n")).columns.empty());
}

TEST(Observations, AreSortedAndSayWhatIsMissing) {
    const Observations seen = observe("t,X\n12,5\n2,3\n2,4\n3,NA\n,9\n");
    EXPECT_THAT(seen.series.at(0).times, ElementsAre(2, 2, 12));
    EXPECT_THAT(seen.series.at(0).values, ElementsAre(3, 4, 5));
    EXPECT_EQ(seen.lastTime, 12);
    EXPECT_EQ(seen.remark, "1 row has no time and is left out. 'X' lacks 1 of 4 values.");
}

TEST(Observations, YearsAndDatesBeginAtTheStartUnlessThereIsAnOrigin) {
    EXPECT_THAT(observe("1900,1\n1905,2\n").series.at(0).times, ElementsAre(0, 5));
    EXPECT_THAT(observe("1900,1\n1905,2\n", 1898).series.at(0).times, ElementsAre(2, 7));
    const Observations dated = observe("2020-02-28,1\n2020-03-01,2\n");
    EXPECT_THAT(dated.series.at(0).times, ElementsAre(0, 2));
    EXPECT_EQ(dated.remark,
              "2020-02-28 is placed at t = 0, and dates count in days (the model has no 'time "
              "unit:' line).");
    EXPECT_THAT([] { return observe("1900,1\n", 1901); },
                ThrowsMessage<InputError>(HasSubstr("before the origin")));
}

TEST(Observations, ABadCellMattersOnlyInAColumnThatIsUsed) {
    EXPECT_EQ(observe("t,X,Y\n0,1,2\n1,2,x\n").series.size(), 1);
    EXPECT_THAT([] { return observe("t,X\n0,1\n1,x\n"); },
                ThrowsMessage<InputError>(HasSubstr("line 3, 'x'")));
}

TEST(SampleData, ExponentialHasAYearOfRabbitCounts) {
    EXPECT_EQ(observe(sampleDataOf("exponential")).series.at(0).values.size(), 13);
    EXPECT_EQ(sampleDataOf("lorenz"), "");
}

}  // namespace
}  // namespace meander
