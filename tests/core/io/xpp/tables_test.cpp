#include <fstream>

#include "core/example.h"
#include "core/model/language/parsing.h"
#include "meander/import.h"

// The expected numbers are what XPPAUT 6.11 prints for the same files.
namespace meander {
namespace {

class XppTable : public testing::Test {
protected:
    XppTable() { std::filesystem::create_directories(folder_); }
    ~XppTable() override { std::filesystem::remove_all(folder_); }

    ImportedModel imported(const std::string& ode, const std::string& table = "") {
        std::ofstream(folder_ / "a.ode", std::ios::binary) << ode;
        std::ofstream(folder_ / "f.tab", std::ios::binary) << table;
        return importModelFile(folder_ / "a.ode");
    }

    /// Of the table f, at each of `places`.
    void expectLookUps(const std::string& ode, const std::string& table,
                       const std::vector<double>& expected) {
        constexpr std::array places{-2.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.5, 3.0, 4.5};
        const std::string text = imported(ode + "\nx'=f(t)", table).text;
        for (std::size_t i = 0; i < places.size(); ++i) {
            EXPECT_NEAR(parsing::ratesOf(text, places[i])[0], expected.at(i), 1e-12)
                << places[i] << "\n"
                << text;
        }
    }

private:
    std::filesystem::path folder_ = testing::TempDir() + "meander-xpp-" +
                                    testing::UnitTest::GetInstance()->current_test_info()->name();
};

TEST_F(XppTable, JoinsAFilesPointsAndCarriesOnBeyondThem) {
    expectLookUps("table f f.tab", "4\n0\n3\n1\n5\n2\n4\n", {-9, -3, -1, 1, 3, 5, 3.5, 3, 4, 7});
    expectLookUps("tabular f \"f.tab\"", "i4 points\r\n0\r\n3\r\n1\r\n 5\r\n2 # dip\r\n4\r\n\r\n",
                  {-9, -3, 1, 1, 1, 5, 5, 2, 4, 7});
    expectLookUps("table f f.tab", "s4\n0\n3\n1\n5\n2\n4", {-9, -3, -1, 1, 3, 5, 3.625, 3, 4, 7});
}

TEST_F(XppTable, SamplesAFormulaThatFollowsItsParameters) {
    const std::string ode = "par a=2\ntable g f.tab\ntable f % 4 0 3 a*t^2 + g(t)";
    const std::string table = "4\n0\n3\n1\n5\n2\n4\n";
    expectLookUps(ode, table, {-14, -5, -2, 1, 4, 7, 8.5, 16, 22, 40});
    const Example changed(imported(ode + "\nx'=f(2.5)\n@ total=1", table).text, {{"a", 0}});
    EXPECT_NEAR(changed.solved().variables[0].back(), 3, 1e-9);
}

TEST_F(XppTable, KeepsXppautsArithmeticAndTheFilesNames) {
    EXPECT_EQ(parsing::ratesOf(imported("table f % 3 -1 1 sin(t)/t\nx'=f(0)").text)[0], 0);
    const ImportedModel model = imported(
        "par table=2, x_points=3\ntable x % 2 0 1 table*t\ny'=x(x_points)+sum(1,x(1.5))of(1)");
    EXPECT_EQ(parsing::ratesOf(model.text)[0], 9);
    EXPECT_THAT(model.notices, testing::Contains(testing::HasSubstr("'table' is named table_2")));
}

TEST_F(XppTable, TellsWhereXppautMayDiffer) {
    EXPECT_THAT(
        imported("!b=2\ntable f % 2 0 1 b*t\nx'=f(1)").notices,
        testing::ElementsAre(testing::HasSubstr("a.ode:2: the table uses the value of line 1")));
    EXPECT_THAT(imported("table f f.tab\nx'=f(1)", "2\n0\n1\n4\n5\n6").notices,
                testing::ElementsAre(testing::HasSubstr("goes on after the 2 values")));
}

TEST_F(XppTable, RefusesWhatItCannotMatch) {
    for (const auto& [ode, table, words] : std::initializer_list<std::array<std::string, 3>>{
             {"table f g.tab", "", "g.tab, but there is no such file"},
             {"table f .", "", "no such file"},
             {"table f f.tab", "", "cut short"},
             {"table f f.tab", "3\n0\n1\n4\n5\n", "f.tab ends at line 5"},
             {"table f f.tab", "2\n0\n1\n4,5\n5", "line 4 of f.tab must hold one number"},
             {"table f f.tab", "2\n0\n1\n4\nNaN", "line 5 of f.tab"},
             {"table f f.tab", "2\n0\n1\n4\n1e999", "too large"},
             {"table f f.tab", "2\n1\n0\n4\n5", "lower end before"},
             {"table f f.tab", std::string(2'000'000, '1'), "limit of 1 MB"},
             {"table f % 1 0 1 t", "", "at least 2 points"},
             {"table f % 1e9 0 1 t", "", "too many points"},
             {"table f % 2 0 1", "", "needs a count, two ends and a formula"},
             {"table f", "", "only with a file or a formula"},
             {"table f % 2 0 1 f(t)", "", "in terms of itself"},
             {"table f % 2 0 1 x*t", "", "only with its own t"},
             {"table f % 2 0 1 a\npar a=1\nglobal 1 x {a=2}", "", "that no global sets"}}) {
        const std::array files{"x'=-x\n" + ode, table};
        EXPECT_THAT([&] { return imported(files[0], files[1]); },
                    testing::AllOf(isRefused("a.ode:2: "), isRefused(words)));
    }
}

}  // namespace
}  // namespace meander
