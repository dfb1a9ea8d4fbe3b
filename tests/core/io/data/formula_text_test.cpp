#include "model/writing/formula_text.h"

#include "core/example.h"

namespace meander {
namespace {

std::string reprinted(const std::string& formula) {
    const Example example("x' = " + formula + "; a = 1; b = 2; c = 3");
    return formulaText(example.system.model().equations.front().right);
}

TEST(FormulaText, KeepsTheBracketsThatMatter) {
    for (const char* text :
         {"a - (b - c)", "a/(b*c)", "a/(b/c)", "-(a + b)*x", "(-a)^2", "-a^2", "(a^b)^c", "a^(-b)",
          "a*(-b)", "(x^1)/2", "(a < b)*c", "(a < b or x > c) and (not (x == 1))",
          "if(x < a, x(0), max(a, b, c))"}) {
        EXPECT_EQ(reprinted(text), text);
    }
}

TEST(FormulaText, SpellsOutProductsAndDropsIdleBrackets) {
    EXPECT_EQ(reprinted("2a(b) + (x²) − |c|"), "2*a*b + x^2 - abs(c)");
}

TEST(FormulaText, WritesNumbersThatReadBackExactly) {
    for (const double value : {0.1 + 0.2, -1.0 / 3, 1e-300, 6.02e23}) {
        EXPECT_EQ(evaluateConstant(formulaText(numberFormula(value))), value);
    }
}

}  // namespace
}  // namespace meander
