#include "meander/csv.h"

#include <rapidcheck.h>

#include <bit>
#include <sstream>

#include "core/example.h"

namespace meander {
namespace {

TEST(Csv, NumbersReadBackExactly) {
    EXPECT_EQ(exactText(0.1), "0.1");
    EXPECT_EQ(exactText(100000), "100000");
    EXPECT_EQ(exactText(-2.5e-12), "-2.5e-12");
    EXPECT_TRUE(rc::check([](std::uint64_t bits, double usual) {
        for (const double value : {std::bit_cast<double>(bits), usual / 1e9}) {
            RC_ASSERT(std::isnan(value) || std::strtod(exactText(value).c_str(), nullptr) == value);
        }
    }));
}

TEST(Csv, TextStaysText) {
    std::ostringstream out;
    CsvWriter(out).text("a,\"b\"").text("=1+1").text("x'").number(NAN).number(-1).endRow();
    EXPECT_EQ(out.str(), "\"a,\"\"b\"\"\",'=1+1,x',,-1\n");
}

TEST(Csv, SolutionHasTheChosenColumnsOrNothingAtAll) {
    const Example example("x' = k; q = 2/x; k = 1; x(0) = 0; t in [0, 1]");
    std::ostringstream out;
    const auto write = [&](double dt, const std::vector<std::string>& columns) {
        out.str("");
        writeSolutionCsv(out, example.system, example.conditions,
                         {.method = Method::Euler, .dt = dt}, columns);
        return out.str();
    };
    EXPECT_EQ(write(1, {}), "t,x,q\n0,0,\n1,1,2\n");
    EXPECT_EQ(write(1, {"k", "x"}), "t,k,x\n0,1,0\n1,1,1\n");
    EXPECT_THAT([&] { return write(1, {"z"}); }, isRefused("'z'"));
    EXPECT_THAT([&] { return write(0, {}); }, isRefused("dt"));
    EXPECT_EQ(out.str(), "");
}

TEST(Csv, NullclinesHaveARowForEachPoint) {
    std::ostringstream out;
    writeNullclinesCsv(out, Example("oscillator").system.model(),
                       {Nullcline{0, {}}, Nullcline{1, {{{0, -1}, {0, 1}}}}});
    EXPECT_EQ(out.str(), "nullcline,branch,u,v\nv,1,0,-1\nv,1,0,1\n");
}

TEST(Csv, ConvergenceHasARowForEachRun) {
    std::ostringstream out;
    writeConvergenceCsv(out, {.methods = {{Method::Heun, 2, {{0.5, 0.25, 1, 8, 3}}}}});
    EXPECT_EQ(out.str(),
              "method,dt,error,max_error,evaluations,seconds,standing,order\n"
              "heun,0.5,0.25,1,8,3,sound,2\n");
}

}  // namespace
}  // namespace meander
