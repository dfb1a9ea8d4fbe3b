#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/model/language/parsing.h"

namespace meander::parsing {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The pattern once for each i below `count`, with {0} as i and {1} as i + 1.
std::string numberedLines(std::string_view pattern, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += fmt::format(fmt::runtime(pattern), i, i + 1) + '\n';
    }
    return text;
}

TEST(ModelLimits, TextOverAMegabyteIsRefused) {
    EXPECT_THAT(messagesOf(std::string((1U << 20U) + 1, ' ')), ElementsAre(HasSubstr("1 MB")));
}

TEST(ModelLimits, TwoThousandVariablesAreTheMost) {
    EXPECT_EQ(ratesOf(numberedLines("x{0}' = 1", 2000)).size(), 2000);
    EXPECT_THAT(messagesOf(numberedLines("x{0}' = x{1}", 2500)),
                ElementsAre(HasSubstr("limit of 2,000 variables")));
}

TEST(ModelLimits, NestingStopsAtTwoHundred) {
    EXPECT_THAT(ratesOf("x' = " + repeated("(", 200) + "1" + repeated(")", 200)), ElementsAre(1));
    for (const char* opening : {"(", "sin(", "2^", "not ", "√", "|", "sin "}) {
        EXPECT_THAT(messagesOf("x' = " + repeated(opening, 201) + "1"),
                    ElementsAre(HasSubstr("limit of 200")));
    }
}

TEST(ModelLimits, RunawayExpansionIsRefused) {
    const std::string text = numberedLines("f{0}(u) = f{1}(sin u) + f{1}(cos u)", 40);
    EXPECT_THAT(messagesOf(text + "f40(u) = u" + repeated("*u", 100) + "\nx' = f0(x)\ny' = f0(y)"),
                ElementsAre(HasSubstr("limit of 2 million")));
}

TEST(ModelLimits, RepeatedCallsAreExpandedOnce) {
    const std::string text = numberedLines("f{0}(u) = f{1}(u) + f{1}(u)", 60);
    EXPECT_THAT(ratesOf(text + "f60(u) = u\nx' = f0(x)\nx(0) = 1"), ElementsAre(0x1p60));
}

TEST(ModelLimits, LongChainsOfDefinitionsNeedNoStack) {
    EXPECT_THAT(ratesOf(numberedLines("q{0} = q{1} + 1", 40000) + "q40000 = x\nx' = q0"),
                ElementsAre(40000));
    EXPECT_THAT(
        ratesOf(numberedLines("f{0}(u) = f{1}(u) + 1", 30000) + "f30000(u) = u\nx' = f0(x)"),
        ElementsAre(30000));
}

TEST(ModelLimits, LongFormulasStayShallow) {
    const Model sum = modelOf("x(0) = 1; x' = x" + repeated("+x", 500000));
    EXPECT_THAT(atStart(sum, sum.dynamics->rates), ElementsAre(500001));
    EXPECT_EQ(sum.equations[0].right.operands.size(), 500001);
    const Model product = modelOf("x(0) = 1; x' = x/x" + repeated("*x/x", 50000));
    EXPECT_EQ(product.equations[0].right.operands.size(), 50001);
    EXPECT_THAT(ratesOf("x' = " + repeated("-", 100001) + "1"), ElementsAre(-1));
}

TEST(ModelLimits, AFloodOfMistakesIsCutShort) {
    const auto diagnostics = parseModel(numberedLines("q{0} = unknown{0}", 20000)).diagnostics;
    EXPECT_EQ(diagnostics.size(), 201);
    EXPECT_THAT(diagnostics.back().message, HasSubstr("limit of 200 mistakes"));
}

}  // namespace
}  // namespace meander::parsing
