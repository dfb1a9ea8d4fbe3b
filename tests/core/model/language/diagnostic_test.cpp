#include <gmock/gmock.h>

#include "core/model/language/parsing.h"

namespace meander::parsing {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

struct Case {
    std::string text;
    std::string place;
    std::string words;
};

/// Each text goes before a correct model, and must add just one diagnostic to it.
void expectOne(std::initializer_list<Case> cases,
               Diagnostic::Severity severity = Diagnostic::Severity::Error) {
    for (const auto& [text, place, words] : cases) {
        const std::string whole = text +
                                  "\nx' = a b beta q F(x); x(0) = 1; a = 1; b = 2\n"
                                  "beta = 3; q = 2x; F(u) = u";
        EXPECT_THAT(messagesOf(whole, severity),
                    ElementsAre(AllOf(StartsWith(place + ": "), HasSubstr(words))))
            << text;
        EXPECT_EQ(parseModel(whole).model.has_value(), severity == Diagnostic::Severity::Notice);
    }
}

TEST(Diagnostics, AnUnknownNameComesWithItsLikeliestFix) {
    expectOne({{"y' = bta", "1:6", "unknown name 'bta'; did you mean beta?"},
               {"y' = β", "1:6", "did you mean beta?"},
               {"y' = X", "1:6", "did you mean x?"},
               {"y' = axy", "1:6", "did you mean a*x*y?"},
               {"y' = e^-at", "1:9", "did you mean (a*t)?"},
               {"y' = betax", "1:6", "did you mean beta*x?"},
               {"y' = x2", "1:6", "did you mean x^2?"},
               {"y' = sinx", "1:6", "did you mean sin(x)?"},
               {"y' = sqr(x)", "1:6", "did you mean sqrt?"},
               {"y' = time", "1:6", "did you mean t?"},
               {"y' = x0", "1:6", "x(0) for the start value"},
               {"y' = k + k", "1:6", "define it, as in k = 1"},
               {"y' = G(x, y)", "1:6", "as a function"},
               {"y' = log2(x)", "1:6", "as a function"},
               {"y' = a'", "1:6", "no equation gives a'"}});
}

TEST(Diagnostics, AnAmbiguousFormulaIsRefusedWithItsReadings) {
    expectOne({{"y' = 1/2x", "1:6", "1/2x is ambiguous: write (1/2)*x or 1/(2*x)"},
               {"y' = a/b x", "1:6", "(a/b)*x or a/(b*x)"},
               {"y' = 1/2(x+1)", "1:6", "(1/2)*(x+1) or 1/(2*(x+1))"},
               {"y' = e^-2t", "1:6", "(e^-2)*t or e^(-2*t)"},
               {"y' = e^a t", "1:6", "(e^a)*t or e^(a*t)"},
               {"y' = 2^3x", "1:6", "(2^3)*x or 2^(3*x)"},
               {"y' = √2x", "1:6", "(√2)*x or √(2*x)"},
               {"y' = x^1/2", "1:8", "^(1/2)"},
               {"y' = 2e-x", "1:6", "2*exp(-x)"},
               {"y' = 5 e-3", "1:6", "5*10^(-3)"},
               {"y' = sin 2x", "1:6", "where the argument of sin ends"},
               {"y' = sin^-1(x)", "1:6", "asin(x)"},
               {"y' = a(t)", "1:6", "write *t to multiply"},
               {"y' = x(1 - x)  (2.3)", "1:16", "number of an equation"}});
}

TEST(Diagnostics, AValueAtAnotherTimeIsNeverAProduct) {
    expectOne({{"y' = x(t - 1)", "1:6", "delays are not supported; write x*(t - 1)"},
               {"y' = x(-1 + t)", "1:6", "delays are not supported"},
               {"y' = x((t-1))", "1:6", "delays are not supported"},
               {"y' = x(-a + t)", "1:6", "delays are not supported"},
               {"y' = x(2t)", "1:6", "delays"},
               {"y' = x(t*2)", "1:6", "delays"},
               {"y' = x(-1)", "1:6", "delays"},
               {"y' = q(t - 1)", "1:6", "delays"},
               {"y' = N(t - 1); N(t) = x + y", "1:6", "delays"},
               {"G(u) = u(t - 1); y' = G(x)", "1:8", "delays"},
               {"y' = x(2)", "1:6", "x at another point"},
               {"y' = q(x)", "1:6", "q at another point"},
               {"y' = a(0)", "1:6", "a at another point"}});
}

TEST(Diagnostics, BadPunctuationIsNamed) {
    expectOne({{"y' = a*(1 - x", "1:8", "never closed: a ')' is missing"},
               {"y' = |x", "1:6", "a '|' is missing"},
               {"y' = (x]", "1:8", "must be closed by ')'"},
               {"y' = x)", "1:7", "closes no bracket"},
               {"y' = x +", "1:9", "the line ends here"},
               {"y' =", "1:5", "the line ends here"},
               {"y' = x * / 2", "1:10", "not '/'"},
               {"y' = x // why", "1:9", "a comment starts with #"},
               {"y' = 2 3", "1:8", "an operator is missing before 3"},
               {"y' = x = 1", "1:8", "one '='"},
               {"y' = if(x = 1, a, b)", "1:11", "compares with =="},
               {"y' = 1 < (1 < x < 2) < 3", "1:8", "chain of comparisons"},
               {"k = 5%", "1:6", "0.05"},
               {"k = 1.2.3", "1:5", "a point too many"},
               {"k = 2½", "1:6", "'½'"},
               {"k = 3!", "1:6", "'!' has no meaning"},
               {"k = 1 & 1", "1:7", "with 'and'"},
               {"k = a.b", "1:6", "write * to multiply"},
               {"k = ∞", "1:5", "infinity"},
               {"k = \x1B[0m", "1:5", "colour code"},
               {"k = (x)'", "1:8", "a prime must follow"},
               {"k = \\sum", "1:5", "LaTeX"},
               {"∂y/∂t = 1", "1:1", "partial derivatives"},
               {"α = 1 ☃", "1:7", "'☃' (U+2603)"}});
}

TEST(Diagnostics, ADecimalCommaIsNamedWhereverItStands) {
    expectOne({{"k = 0,5", "1:5", "decimal comma is not understood: write 0.5"},
               {"k = 1,000", "1:5", "1.000 or 1000"},
               {"y' = (1 - 0,5x)", "1:11", "decimal comma"},
               {"y' = exp(0,5)", "1:10", "decimal comma"},
               {"t in [0, 1,5]", "1:10", "decimal comma"},
               {"t in [0,5, 9]", "1:7", "decimal comma"},
               {"dt: 0,1", "1:5", "decimal comma"},
               {"preset \"p\": a = 1,5", "1:17", "decimal comma"}});
}

TEST(Diagnostics, ACallMustFitItsFunction) {
    expectOne({{"y' = F(x, y)", "1:6", "F takes 1 argument, not 2"},
               {"y' = atan2(x)", "1:6", "takes 2 arguments, not 1"},
               {"y' = max()", "1:6", "at least 2 arguments, not 0"},
               {"y' = log(x, 2)", "1:6", "log(x)/log(b)"},
               {"y' = F", "1:6", "write F(u)"},
               {"y' = step*x", "1:6", "step is a function"},
               {"y' = if x", "1:6", "if(condition, a, b)"},
               {"G(u, u) = u", "1:6", "two arguments named u"}});
}

TEST(Diagnostics, DefinitionsMustNotClash) {
    expectOne({{"a = 2", "2:33", "a is already defined on line 1"},
               {"dx/dt = 1", "2:1", "x is already defined on line 1"},
               {"x = 5", "1:1", "for its start value write x(0)"},
               {"x(t) = t", "1:1", "exact x ="},
               {"t = 5", "1:1", "t is the independent variable"},
               {"x(0) = 2", "2:23", "already given on line 1"},
               {"dy/dt = 1\ndz/ds = 1", "2:1", "one independent variable"},
               {"t in [0, 1]\nt in [0, 2]", "2:1", "already given on line 1"},
               {"dt: 1\ndt: 2", "2:1", "already given on line 1"},
               {"y' = u\nu = v\nv = w\nw = u", "2:1", "circular definition: u → v → w → u"},
               {"k = k + 1", "1:1", "give its rate"},
               {"y' = y'", "1:1", "the derivative cancels"},
               {"y' = 1; y(0) = y(0)", "1:9", "y(0) → y(0)"},
               {"G(u) = G(u - 1)", "1:1", "cannot call itself"}});
}

TEST(Diagnostics, ValuesAndRangesMustMakeSense) {
    expectOne({{"k = 1/0", "1:5", "infinite"},
               {"k = sqrt(-1)", "1:5", "undefined"},
               {"k = 1e999", "1:5", "out of range"},
               {"a(0) = 1", "1:1", "a is not a variable, so it has no start value"},
               {"X(0) = 1", "1:1", "did you mean x?"},
               {"w(0) = 1", "1:1", "needs an equation such as w' ="},
               {"y' = 1; y(0) = x", "1:16", "cannot depend on a variable"},
               {"y' = 1; y(2) = 1", "1:9", "when t == 2: y = 1"},
               {"exact x = q", "1:11", "cannot depend on a variable"},
               {"exact a = t", "1:7", "no exact solution"},
               {"t in [1, 1]", "1:6", "empty"},
               {"t in [5, 5]", "1:6", "5"},
               {"t in [-1e308, 1e308]", "1:6", "too wide"},
               {"t in [0, x]", "1:10", "must be constant"},
               {"t in 5", "1:6", "a range such as"},
               {"t in [0,5", "1:10", "expected ']'"},
               {"w in [0, 1]", "1:1", "no range"},
               {"k = 2a in [0, 1]", "1:1", "no slider"}});
}

TEST(Diagnostics, AnUnreadableStatementIsExplained) {
    expectOne({{"y''^2 + y = 0", "1:1", "not linear in y''"},
               {"a + b = 1", "1:1", "the left of '='"},
               {"k == 1", "1:3", "a single '='"},
               {"hello there", "1:1", "this is no statement"},
               {"+ a x", "1:1", "join this to the line above"},
               {"x[0] = 1", "1:1", "square brackets belong to difference equations"},
               {"nonnegative q", "1:13", "q"}});
}

TEST(Diagnostics, SettingsAndPresetsAreChecked) {
    expectOne({{"titel: Mine", "1:1", "did you mean title?"},
               {"colour: red", "1:1", "the settings are title, group"},
               {"method: rk9", "1:9", "the methods are auto, euler"},
               {"method = rk4", "1:8", "method: rk4"},
               {"dt: -1", "1:5", "greater than 0"},
               {"plot: a", "1:7", "not a variable or a named quantity"},
               {"axes: x, x", "1:10", "two different"},
               {"axes: x, q", "1:10", "q is not a variable"},
               {"preset fast: a = 1", "1:8", "in double quotes"},
               {"preset \"p\": bta = 1", "1:13", "did you mean beta?"},
               {"preset \"p\": a = b", "1:17", "only numbers"},
               {"preset \"p\": a = 1, a = 2", "1:20", "already sets a"},
               {"preset \"p\": x = 1; a = 2", "1:20", "only start values"},
               {"preset \"p\": until = 0", "1:21", "later than the start"},
               {"preset \"p\": t in [0, 1]", "1:13", "with until"},
               {"preset \"p\": a in [0, 1]", "1:13", "cannot set its region"},
               {"preset \"p\":\npreset \"p\":", "2:8", "already given on line 1"}});
}

TEST(Diagnostics, WhatIsAllowedButSeldomMeantGetsANotice) {
    expectOne({{"y' = 1", "1:1", "y has no start value, so it starts at 0"},
               {"x0 = 5", "1:1", "x0 is not used; to start x from it, write x(0) = x0"},
               {"dt = 0.1", "1:1", "write dt: with a colon"},
               {"tmax = 9", "1:1", "to set the span"},
               {"w = 2e1 e1; e1 = 1", "1:5", "2e1 is read as one number"},
               {"w = e^-t/a", "1:5", "the exponent ends before the '/'"},
               {"w = a e-t", "1:7", "write exp(-t)"},
               {"w = step(t - 1); step = 1", "1:5", "not the built-in function"}},
              Diagnostic::Severity::Notice);
}

TEST(Diagnostics, ATextWithNoEquationSaysSo) {
    for (const char* text : {"", "# Nothing\n", "k = 1"}) {
        EXPECT_THAT(messagesOf(text), ElementsAre(StartsWith("1:1: the model has no equation")));
    }
}

TEST(Diagnostics, AllMistakesAreFoundInOnePassAndNoneCascades) {
    EXPECT_THAT(
        messagesOf("dx/dt x + 1\nk = (2\ny' = k x + u + v\nx(0) = 1\nq = 2k\n"
                   "t in [0, 1/k]\nx in [0, q]\nplot: x\npreset \"p\": x = 1, k = 2"),
        ElementsAre(StartsWith("1:1"), StartsWith("2:5"), StartsWith("3:12"), StartsWith("3:16")));
}

TEST(Diagnostics, CarryWhatAnEditorNeedsToFixThem) {
    const Diagnostic error = parseModel("α' = 𝑏ta\nbeta = 1").diagnostics.at(0);
    EXPECT_EQ(error.place, (TextPlace{1, 6, 3}));
    EXPECT_EQ(error.unknownName, "bta");
    EXPECT_EQ(error.replacement, "beta");
}

TEST(Diagnostics, AreFormattedWithTheLineAndACaret) {
    const std::string text = "beta = 1\r\nα' =\tbta";
    EXPECT_EQ(formatDiagnostic(parseModel(text).diagnostics.at(0), text, "a.model"),
              "a.model:2:6: unknown name 'bta'; did you mean beta?\n    α' = bta\n         ^~~");
    const std::string longLine = "x' = " + repeated("1 + ", 1000) + "k";
    EXPECT_LT(formatDiagnostic(parseModel(longLine).diagnostics.at(0), longLine, "a").size(), 400);
}

}  // namespace
}  // namespace meander::parsing
