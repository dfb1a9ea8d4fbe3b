#include <cmath>
#include <numbers>

#include <gmock/gmock.h>

#include "core/model/language/parsing.h"
#include "meander/outcome.h"

namespace meander::parsing {
namespace {

using std::numbers::e;
using std::numbers::pi;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Evaluates each formula at t = 0.5, with x = 2, y = 3, a = 5 and b = 7.
void expectValues(std::initializer_list<std::pair<std::string, double>> cases) {
    for (const auto& [formula, expected] : cases) {
        const std::string text = "z' = " + formula + "\nx' = 4; y' = x; x(0) = 2; y(0) = 3\n" +
                                 "a = 5; b = 7; μ = 11; N1 = 13; q = x + y; F(u, v) = u - v";
        EXPECT_NEAR(ratesOf(text, 0.5).front(), expected, 1e-13) << formula;
    }
}

std::string shapeOf(const Formula& formula) {
    constexpr std::array marks{"", "", "", "+", "-", "*", "/", "^", "", "not", "d:"};
    std::string shape = marks.at(static_cast<std::size_t>(formula.kind)) + formula.text;
    for (const Formula& operand : formula.operands) {
        shape += &operand == &formula.operands.front() ? '(' : ' ';
        shape += shapeOf(operand);
    }
    return formula.operands.empty() ? shape : shape + ')';
}

// clang-format off
TEST(Expression, OperatorsBindAsInATextbook) {
    expectValues({{"-3^2", -9}, {"2^3^2", 512}, {"2**3", 8}, {"2^-1", 0.5}, {"1 - 2 - 3", -4},
                  {"8/4/2", 1}, {"8/4*2", 4}, {"1 + 2*3", 7}, {"2*-3", -6}, {"--2", 2},
                  {"+2", 2}, {"-x^2", -4}, {"1 - -1", 2}});
}

TEST(Expression, NumbersHaveEveryUsualForm) {
    expectValues({{".5", 0.5}, {"5. + 1", 6}, {"2e3", 2000}, {"2E+3", 2000}, {"2.5e-1", 0.25},
                  {"2e", 2 * e}, {"2e - x", 2 * e - 2}, {"2exp(1)", 2 * e}, {"007", 7}});
}

TEST(Expression, ProductsNeedNoStar) {
    expectValues({{"2x", 4}, {"a b", 35}, {"x(1 - y)", -4}, {"(1 - y)(1 + y)", -8},
                  {"x(1 - y)^2", 8}, {"a(x)", 10}, {"2 pi", 2 * pi}, {"a x/b", 10.0 / 7},
                  {"(1/2)x", 1}, {"x^2y", 12}, {"x^2(1 - x)", -4}, {"10^2 x", 200},
                  {"y(t^2 + 1)", 3.75}, {"a(t - 1)", -2.5}, {"e^t x", 2 * std::exp(0.5)},
                  {"e^-t cos(t)", std::exp(-0.5) * std::cos(0.5)}});
}

TEST(Expression, AnyBracketsGroupAndBarsGiveTheAbsoluteValue) {
    expectValues({{"a[1 - {x + y}]", -20}, {"e^{-t}", std::exp(-0.5)}, {"|x - y|", 1},
                  {"2|x - y||y - a|", 4}, {"||x - a| - b|", 4}, {"ln|-x|", std::log(2)}});
}

TEST(Expression, ConditionsAreOneOrZero) {
    expectValues({{"x < y", 1}, {"x > y", 0}, {"x <= 2", 1}, {"x >= 3", 0}, {"x == 2", 1},
                  {"x != 2", 0}, {"x <> 3", 1}, {"1 < x < 3", 1}, {"0 < y < 2", 0},
                  {"a > y >= x > 1", 1}, {"a > x > y", 0}, {"not x > y", 1},
                  {"x > y and 1 or 1", 1}, {"x < y && 0", 0}, {"x > y || 1", 1},
                  {"if(x < y, a, b)", 5}, {"if(x > y, log(-x), b)", 7}});
}

TEST(Expression, BuiltInFunctionsHaveTheirUsualMeaning) {
    expectValues({{"log(e) + ln(e) + log10(100)", 4}, {"sqrt(9) + abs(-1) + sign(-4)", 3},
                  {"min(a, x, y) + max(x, b)", 9}, {"floor(-t) + ceil(t)", 0}, {"mod(-1, 3)", 2},
                  {"step(0) + step(-1)", 1}, {"atan2(1, 0)", pi / 2}, {"pow(x, y)", 8},
                  {"sec(t)", 1 / std::cos(0.5)}, {"coth(t)", 1 / std::tanh(0.5)},
                  {"asec(2)", pi / 3}, {"arctan(1)", pi / 4}, {"sinh(t)", std::sinh(0.5)}});
    for (const std::string name : {"sin", "cos", "tan", "csc", "sec", "cot",
                                   "sinh", "cosh", "tanh", "csch", "sech", "coth"}) {
        std::string roundTrip = "a";
        expectValues({{roundTrip.append(name).append("(").append(name).append("(t))"), 0.5}});
    }
}

TEST(Expression, FunctionsMayBeWrittenAsOnPaper) {
    expectValues({{"sin x", std::sin(2)}, {"a ln x + 1", 5 * std::log(2) + 1},
                  {"sin x cos x", std::sin(4) / 2}, {"sin^2(x) + cos²x", 1}});
}

TEST(Expression, NamesMayCarryTimeOrADerivative) {
    expectValues({{"x(t)", 2}, {"q(t)", 5}, {"x(0)", 2}, {"x'", 4}, {"x'(t)", 4}, {"dy/dt", 2},
                  {"2 dx/dt + 1", 9}, {"F(a, F(b, x))", 0}});
}

TEST(Expression, PastedTypographyIsUnderstood) {
    expectValues({{"−a·x²", -20}, {"a × b ÷ x", 17.5}, {"x⁻¹", 0.5}, {"2×10⁻³", 0.002},
                  {"2e−3", 0.002}, {"x’ + y′", 6}, {"a\u00A0b\u200B", 35}, {"√9 + √(x + 2)", 5},
                  {"2π", 2 * pi}, {"N₁", 13}, {"𝑎 𝑥 + 𝜇", 21}, {"\u00B5", 11}, {"½x", 1},
                  {"(x ≤ 2) + (x ≥ 2) + (x ≠ 2)", 2}, {"（ｘ＋１）", 3}, {"a x.", 10},
                  {"a x,", 10}});
}
// clang-format on

TEST(Expression, FormulaKeepsTheWritersArrangement) {
    const Model model = modelOf(
        "q = a/b/x*a/2\nF(u) = not u < 1 or |x(0)|\n"
        "x'' = -a x (1 - x/b) + 3e2 x'^2\na = 1; b = 2");
    std::vector<std::string> shapes;
    shapes.reserve(model.equations.size());
    for (const auto& [left, right] : model.equations) {
        shapes.push_back(shapeOf(left) + " = " + shapeOf(right));
    }
    EXPECT_THAT(shapes, testing::ElementsAre("d:x' = +(-(*(a x +(1 -(/(x b))))) *(3e2 ^(x' 2)))",
                                             "q = *(/(a *(b x)) /(a 2))",
                                             "F(u) = or(not(<(u 1)) abs(x(0)))"));
}

TEST(EvaluateConstant, ReadsAConstantFormula) {
    EXPECT_EQ(evaluateConstant("1/12"), 1.0 / 12);
    EXPECT_EQ(evaluateConstant(" 2 pi\t"), 2 * pi);
    EXPECT_EQ(evaluateConstant("−1e300"), -1e300);
    EXPECT_EQ(evaluateConstant("4.9406564584124654e-324"), 4.9406564584124654e-324);
}

TEST(EvaluateConstant, SaysWhyTextIsNoNumber) {
    for (const auto& [text, cause] : {std::pair("", "nothing was given"),
                                      {"abc", "'abc' is unknown"},
                                      {"nan", "unknown"},
                                      {"t", "only numbers"},
                                      {"1/0", "infinite"},
                                      {"0/0", "undefined"},
                                      {"1e999", "range"},
                                      {"0,5", "decimal comma"},
                                      {"1 2", "operator"},
                                      {"1)", "closes no"},
                                      {"1 # a", "end"}}) {
        const auto evaluate = [given = text] { return evaluateConstant(given); };
        EXPECT_THAT(evaluate, ThrowsMessage<InputError>(HasSubstr(cause))) << text;
    }
}

}  // namespace
}  // namespace meander::parsing
