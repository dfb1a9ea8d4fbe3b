#include <random>

#include "core/example.h"
#include "core/model/language/parsing.h"
#include "meander/import.h"

namespace meander {
namespace {

using parsing::repeated;

/// Each case is the second line of a file.
void expectRefusals(std::initializer_list<std::pair<std::string, std::string>> cases) {
    for (const auto& [lines, words] : cases) {
        const std::string file = "x'=-x\n" + lines;
        EXPECT_THAT([&] { return importXpp(file, "a.ode"); },
                    testing::AllOf(isRefused("a.ode:2: "), isRefused(words)))
            << lines.substr(0, 60);
    }
}

TEST(XppRefusal, NamesWhatIsNotSupported) {
    expectRefusals({{"y'=delay(x,1)", "delays are not supported (delay)"},
                    {"y'=ran(1)", "random numbers"},
                    {"y'=besselj(0,x)", "Bessel functions"},
                    {"wiener w", "noise (wiener)"},
                    {"markov z 2\n{0} {1}\n{1} {0}", "Markov chains"},
                    {"table f f.tab", "tables"},
                    {"y(t)=int{exp(-t)#x}", "integral equations"},
                    {"y'=int[.5]{1#x}", "integral equations"},
                    {"0=x+y", "algebraic equations"},
                    {"special k=conv(even,3,1,w,x)", "networks"},
                    {"export {x} {y}", "compiled libraries"},
                    {"#include more.ode", "no other file is opened"},
                    {"@ dt=0", "must not be 0"},
                    {"y'=sum(0,x)of(1)", "constant limits"},
                    {"global 1 x {x=0}\n@ meth=d", "global is not supported in a difference"},
                    {"global 0 x-1 {x=0}\nglobal 1 t-1 {x=1}", "sign 0 that waits"},
                    {"a=b\nb=x\n@ meth=d", "a uses b before its definition on line 3"}});
}

TEST(XppRefusal, PlacesMistakesInTheFileItself) {
    expectRefusals({{"y'=\\\nbta\npar beta=1", "unknown name 'bta'; did you mean beta?"},
                    {"y[1..3]'=y[j+1]", "unknown name 'y4'"},
                    {"par X=1", "already defined on line 1"},
                    {"par sin=1", "XPPAUT's own names"},
                    {"par a=1,5", "a point for decimals"},
                    {"par a=1e999", "too large"},
                    {"init y=1", "no equation"},
                    {"y'=(x", "expected ')' at the end"},
                    {"y'=2x", "expected an operator before 'x'"},
                    {"y'=max(x)", "takes 2 arguments, not 1"},
                    {"y'=if(x)then(1)", "expected 'else'"},
                    {"y''=-y", "the left of '='"},
                    {"y(n+1)=y", "x(t+1)"},
                    {"y'=e\naux e=x", "is an aux"},
                    {"a=a+1", "in terms of itself"},
                    {"f(u)=f(u)\ny'=f(1)", "in terms of itself"},
                    {"y'=x[j", "never closed"},
                    {"y[1..2]'=[j/2]", "is no index"},
                    {"y[1..n]'=1", "whole numbers"},
                    {"%[1..2]\ny[j]'=1", "no % line"},
                    {"y'=shift(x,9)", "beyond what the file defines"},
                    {"global 2 x {x=0}", "a sign of 1, -1 or 0"},
                    {"global 1 x {q=0}\nq=x", "cannot set it"},
                    {"a=ln(-1)", "number"}});
}

TEST(XppRefusal, NamesEachLimit) {
    std::string doubling = "y'=f40(y)\nf0(u)=u\n";
    for (int i = 1; i <= 40; ++i) {
        doubling += "f" + std::to_string(i) + "(u)=f" + std::to_string(i - 1) + "(u)*f" +
                    std::to_string(i - 1) + "(u+1)\n";
    }
    expectRefusals({{"y[1..1000000000]'=1", "2,000 variables"},
                    {"y[1..2000]'=1", "2,000 variables"},
                    {"y'=" + repeated("(", 100'000), "limit of 200"},
                    {"y'=" + repeated("-", 100'000) + "x", "limit of 200"},
                    {"y'=x" + repeated("/x", 100'000), "nested deeper"},
                    {"global 1 x {" + repeated("x=x*x;", 60) + "}", "2 million operations"},
                    {std::string("y'=\0", 4), "binary or damaged"}});
    EXPECT_THAT([&] { return importXpp(doubling, "a.ode"); }, isRefused("2 million operations"));
    EXPECT_THAT([] { return importXpp(repeated("# .\n", 300'000), "a.ode"); }, isRefused("1 MB"));
    EXPECT_THAT([] { return importXpp("# Empty", "a.ode"); }, isRefused("has no equation"));
    EXPECT_THAT([] { return importXpp("2\nv x,y", "a.ode"); }, isRefused("old style"));
}

TEST(XppRefusal, ADamagedFileIsRefusedOrGivesACorrectText) {
    const std::string sound =
        "# c\npar a=1, b=-2\n!d=a*b\nf(u,v)=if(u>v)then(u/v)else(mod(u,b))\nq=f(x1,t)\n"
        "%[1..2]\nx[j]'=q-x[j]^2&d\n%\nx[1..2](0)=[j]\naux q=sum(0,1)of(shift(x1,i'))\n"
        "global 1 {x1-1} {x1=0;a=x1}\nglobal 0 t {x2=q}\nset s {a=2,total=3}\n\" {b=1} Go\n"
        "@ xp=x1,yp=q,xlo=0,xhi=1,meth=c,t0=1\n";
    std::mt19937 random(1);
    int accepted = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        std::string file = sound;
        for (int edit = trial % 3; edit >= 0; --edit) {
            const std::string piece = sound.substr(random() % sound.size(), random() % 4);
            const std::size_t place = random() % file.size();
            file.replace(place, random() % 4, piece);
        }
        try {
            ASSERT_TRUE(parseModel(importXpp(file, "a.ode").text).model) << file;
            ++accepted;
        } catch (const InputError& error) {
            ASSERT_THAT(error.what(), testing::ContainsRegex("^a.ode:[0-9]+: ")) << file;
        }
    }
    EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace meander
