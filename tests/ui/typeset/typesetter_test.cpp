#include "typeset/typesetter.h"

#include <gtest/gtest.h>

#include "meander/catalogue.h"
#include "meander/language.h"
#include "typeset/formula_view.h"
#include "typeset/name_parts.h"
#include "typeset/notation.h"

namespace meander::ui {
namespace {

Model modelWith(const std::string& rate) {
    return parseModel("x' = " + rate + "\na = 1\nb = 2\nc = 3\nd = 5\nkills = 4").model.value();
}

Formula read(const std::string& rate) {
    return modelWith(rate).equations.front().right;
}

Box set(const std::string& rate) {
    return Typesetter().formula(read(rate));
}

Joint jointOf(const std::string& product) {
    const Formula formula = read(product);
    return jointBetween(formula.operands.at(0), formula.operands.at(1));
}

std::string longSum(int terms) {
    std::string sum = "a*x";
    for (int term = 1; term < terms; ++term) {
        sum += " - b*x^2";
    }
    return sum;
}

void expectInside(const FormulaView& view, int width) {
    const QRectF room(0, 0, width, view.heightForWidth(width));
    double bottom = 0;
    for (const FormulaView::Line& line : view.linesAt(width)) {
        const QRectF ink = QTransform(line.em, 0, 0, line.em, line.origin.x(), line.origin.y())
                               .mapRect(line.box.ink.boundingRect());
        EXPECT_TRUE(room.contains(ink)) << "at width " << width;
        EXPECT_GE(ink.top(), bottom);
        bottom = ink.bottom();
    }
}

TEST(NameParts, FollowTheTextbook) {
    EXPECT_EQ(splitName("N1"), (NameParts{"N", "1"}));
    EXPECT_EQ(splitName("a_12"), (NameParts{"a", "12"}));
    EXPECT_EQ(splitName("Nh"), (NameParts{"N", "h"}));
    EXPECT_EQ(splitName("Vmax"), (NameParts{"V", "max"}));
    EXPECT_EQ(splitName("gamma2"), (NameParts{"γ", "2"}));
    EXPECT_EQ(splitName("mu_max"), (NameParts{"μ", "max"}));
    EXPECT_EQ(splitName("nu"), (NameParts{"ν", ""}));
    EXPECT_EQ(splitName("sigma"), (NameParts{"σ", ""}));
    EXPECT_EQ(splitName("Omega"), (NameParts{"Ω", ""}));
    EXPECT_EQ(splitName("theta''"), (NameParts{"θ", "", 2}));
}

TEST(NameParts, LeaveWordsWhole) {
    for (const char* word : {"kills", "pike", "music", "_x", "x_"}) {
        EXPECT_EQ(splitName(word), (NameParts{word, ""}));
    }
}

TEST(Typesetter, DropsBracketsThatPrecedenceDoesNotNeed) {
    EXPECT_EQ(set("(a*b) + (c)").ink, set("a*b + c").ink);
    EXPECT_NEAR(set("(a + b)/c").width, set("a + b").width, 0.35);
}

TEST(Typesetter, AWideFractionBecomesAProductThatCanBeBroken) {
    EXPECT_NEAR(set("(" + longSum(12) + ")/c").width, set("(1/c)*(" + longSum(12) + ")").width,
                0.3);
    const Model model = modelWith("(" + longSum(12) + ")/c");
    for (const Box& line : breakLines(Typesetter().equation(model.equations.front()), 16)) {
        EXPECT_LE(line.width, 16);
    }
}

TEST(Typesetter, KeepsBracketsThatChangeTheMeaning) {
    const auto isWider = [](const char* with, const char* without) {
        return set(with).width > set(without).width + 0.6;
    };
    EXPECT_TRUE(isWider("a - (b + c)", "a - b + c"));
    EXPECT_TRUE(isWider("-(a + b)", "-a + b"));
    EXPECT_TRUE(isWider("(a + b)*c", "a + b*c"));
    EXPECT_TRUE(isWider("(-a)^2", "-a^2"));
    EXPECT_TRUE(isWider("(a*b)^2", "a*b^2"));
    EXPECT_TRUE(isWider("(a^b)^c", "a^b^c"));
    EXPECT_TRUE(isWider("a*(-b)", "-a*b"));
    EXPECT_GT(set("3e7^2").width - set("3e7").width, set("3^2").width - set("3").width + 0.6);
    EXPECT_TRUE(isWider("(a > 1 or b > 1) and c > 1", "a > 1 or b > 1 and c > 1"));
}

TEST(Typesetter, PartsFactorsOnlyWhereTheyWouldMislead) {
    EXPECT_EQ(jointOf("a*b"), Joint::Touching);
    EXPECT_EQ(jointOf("2*x"), Joint::Touching);
    EXPECT_EQ(jointOf("x*(1 - x)"), Joint::Touching);
    EXPECT_EQ(jointOf("a*sin(x)"), Joint::ThinSpace);
    EXPECT_EQ(jointOf("2*3"), Joint::Dot);
    EXPECT_EQ(jointOf("2*3^x"), Joint::Dot);
    EXPECT_EQ(jointOf("2*(1/3)"), Joint::Dot);
    EXPECT_EQ(jointOf("kills*x"), Joint::Dot);
    EXPECT_EQ(jointOf("d*x"), Joint::Dot);
}

TEST(Typesetter, StacksFractionsAndGrowsBracketsRoundThem) {
    const Box stacked = set("1 - a/b");
    EXPECT_GT(stacked.height(), 1.5 * set("1 - a").height());
    EXPECT_GT(set("x*(1 - a/b)").height(), stacked.height());
    EXPECT_NEAR(set("x*(1 - a)").height(), 1, 0.01);
}

TEST(Typesetter, RaisesPowersAndLowersSubscripts) {
    const Typesetter typesetter;
    EXPECT_GT(set("x^2").ascent, set("x").ascent + 0.3);
    EXPECT_GT(typesetter.name("x1").descent, typesetter.name("x").descent + 0.1);
}

TEST(Typesetter, WritesScientificNumbersAsPowersOfTen) {
    EXPECT_EQ(set("1e7").ink, set("10^7").ink);
    EXPECT_EQ(set("3E+07").ink, set("3e7").ink);
    EXPECT_GT(set("3e7").width, set("1e7").width + 1);
}

TEST(Typesetter, SpellsExpOutWhereEIsSomethingElse) {
    EXPECT_EQ(set("exp(x)").ink, set("e^x").ink);
    EXPECT_GT(Typesetter({.powersOfE = false}).formula(read("exp(x)")).width, 2.5);
}

TEST(Typesetter, GivesEachCaseOfAConditionARow) {
    EXPECT_GT(set("if(x > 1, a, b)").height(), 2);
    EXPECT_GT(set("if(x > 1, a, if(x > 0, b, c))").height(), 3);
}

TEST(Typesetter, DoesWithoutItsFont) {
    const Box box = Typesetter({}, MathFont("No such family")).formula(read("a*x^2/sqrt(b)"));
    EXPECT_NEAR(box.ink.boundingRect().width(), set("a*x^2/sqrt(b)").width, 0.7);
}

TEST(Typesetter, CutsAnUnreadablyLongFormulaShort) {
    EXPECT_EQ(set(longSum(2000)).width, set(longSum(100)).width);
}

TEST(FormulaView, BreaksALongEquationRatherThanMakingItTiny) {
    FormulaView view;
    view.setEquations(modelWith(longSum(12)).equations);
    EXPECT_EQ(view.linesAt(2000).size(), 1U);
    EXPECT_GE(view.linesAt(270).size(), 3U);
    EXPECT_GE(view.linesAt(270).front().em, 14);
    expectInside(view, 270);
}

TEST(FormulaView, ShrinksWhatCannotBeBroken) {
    FormulaView view;
    view.setEquations(modelWith("1/(" + longSum(12) + ")").equations);
    expectInside(view, 270);
}

TEST(FormulaView, ClipsNoBuiltInModel) {
    for (const BuiltInModel& builtIn : builtInModels()) {
        SCOPED_TRACE(builtIn.id);
        FormulaView view;
        view.setEquations(parseModel(builtIn.text).model.value().equations);
        for (const int width : {120, 260, 400}) {
            expectInside(view, width);
        }
    }
}

}  // namespace
}  // namespace meander::ui
