#include "meander/scaling.h"

#include <map>

#include "core/example.h"

namespace meander {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using Texts = std::map<std::string, std::string>;

Scaling scaled(const std::string& model, const ScalingOptions& options = {},
               const Assignments& values = {}) {
    const Example example(model, values);
    return removeDimensions(example.system.model(), example.conditions, options);
}

Texts textsOf(const std::vector<Monomial>& monomials) {
    Texts texts;
    for (const Monomial& monomial : monomials) {
        texts[monomial.name] = monomial.text;
    }
    return texts;
}

TEST(Scaling, LeavesLotkaVolterraTheOneGroupOfTheTextbooks) {
    const Scaling scaling = scaled("lotka-volterra", {}, {{"a", 2}});
    EXPECT_EQ(textsOf(scaling.groups), (Texts{{"d", "d/a"}}));
    EXPECT_EQ(scaling.groups.at(0).value, 0.25);
    EXPECT_EQ(textsOf(scaling.scales), (Texts{{"t", "1/a"}, {"N", "a/c"}, {"P", "a/b"}}));
    EXPECT_THAT(scaling.text, HasSubstr("N' = N*(1 - P)  # Rabbits\nP' = P*(N - d)  # Foxes\n"));
    EXPECT_THAT(scaling.notes, Contains(HasSubstr("no factor rescales it: H")));
}

TEST(Scaling, RemovesAsManyParametersAsTheSymmetriesAllow) {
    for (const auto& [id, groups] : std::map<std::string, std::size_t>{{"schaefer", 1},
                                                                       {"fishery-threshold", 3},
                                                                       {"holling-tanner", 3},
                                                                       {"sir", 0},
                                                                       {"logistic", 0},
                                                                       {"schaefer-seasonal", 2},
                                                                       {"lorenz", 3}}) {
        EXPECT_EQ(scaled(id).groups.size(), groups) << id;
    }
}

TEST(Scaling, UsesTheChosenParameters) {
    const Scaling scaling = scaled("budworm", {{"A", "B"}});
    EXPECT_EQ(textsOf(scaling.groups), (Texts{{"r", "r*A/B"}, {"K", "K/A"}}));
    EXPECT_THAT(scaling.text, HasSubstr("N' = r*N*(1 - N/K) - N^2/(1 + N^2)"));
}

TEST(Scaling, SaysWhatBecomesOfTheRestOfAShortChoice) {
    EXPECT_THAT(scaled("logistic", {{"K"}}).notes, Contains("As well as K, this scales away r."));
    const Scaling partial = scaled("logistic", {{"K"}, false});
    EXPECT_EQ(textsOf(partial.groups), (Texts{{"r", "r"}}));
    EXPECT_THAT(partial.notes, Contains(HasSubstr("r can still be scaled away")));
}

TEST(Scaling, ExplainsAnImpossibleChoiceAndOffersOneThatWorks) {
    EXPECT_THAT(
        [] {
            scaled("budworm", {{"K", "A"}});
        },
        isRefused("A cannot go together with K: A/K is dimensionless"));
    EXPECT_THAT([] { scaled("budworm", {{"A", "B", "r"}}); }, isRefused("At most 2"));
    EXPECT_THAT([] { scaled("budworm", {{"A", "B", "r"}}); }, isRefused("A and B would work"));
    EXPECT_THAT([] { scaled("budworm", {{"N"}}); }, isRefused("'N' is not a parameter"));
    EXPECT_THAT([] { scaled("budworm", {{"B"}}, {{"B", 0}}); }, isRefused("B is zero"));
    EXPECT_THAT([] { scaled("van-der-pol", {{"mu"}}); }, isRefused("mu is dimensionless"));
    EXPECT_THAT([] { scaled("x' = -x; q = p*x; p = 2", {{"p"}}); },
                isRefused("p does not enter the rates"));
}

TEST(Scaling, RefusesAScaleThatOverflows) {
    EXPECT_THAT([] { scaled("x' = a - b*x; a = 1e200; b = 1e-200"); },
                isRefused("scale of x, a/b"));
}

TEST(Scaling, SaysWhenThereIsNothingToRemove) {
    const Scaling scaling = scaled("van-der-pol");
    EXPECT_THAT(scaling.removed, IsEmpty());
    EXPECT_THAT(scaling.notes, Contains(HasSubstr("nothing to remove")));
    EXPECT_THAT(scaling.text, HasSubstr("y' = mu*(1 - x^2)*y - x"));
}

TEST(Scaling, KeepsTimeRunningForwardsForANegativeRate) {
    const Scaling scaling = scaled("carbon-14");
    EXPECT_EQ(scaling.scales[0].text, "1/abs(k)");
    EXPECT_THAT(scaling.text, HasSubstr("Q' = -Q "));
    EXPECT_THAT(scaling.notes, Contains(HasSubstr("halflife = ln(2)")));
    EXPECT_THAT(parseModel(scaling.text).model.value().parameters, IsEmpty());
}

TEST(Scaling, WorksRoundAParameterThatIsZero) {
    EXPECT_THAT(scaled("lotka-volterra", {}, {{"a", 0}}).removed, ElementsAre("b", "c", "d"));
    EXPECT_THAT(scaled("exponential", {}, {{"r", 0}}).notes, Contains(HasSubstr("zero keeps r")));
}

TEST(Scaling, ScalesAHillFunctionWhateverItsExponent) {
    const Scaling scaling =
        scaled("x' = b*x^(n + 1)/(K^n + x^n) - g*x; b = 2; K = 3; n = 2.5; g = 0.5; x(0) = 4");
    EXPECT_EQ(textsOf(scaling.groups), (Texts{{"g", "g/b"}, {"n", "n"}}));
    EXPECT_THAT(scaling.text, HasSubstr("x' = x^(n + 1)/(1 + x^n) - g*x"));
}

TEST(Scaling, TakesRootsOnlyWhereItMust) {
    const Scaling scaling = scaled("x'' = -k*x; k = 4; x(0) = 1; x'(0) = 6");
    EXPECT_EQ(textsOf(scaling.scales), (Texts{{"t", "1/sqrt(k)"}, {"x", "1"}, {"x'", "sqrt(k)"}}));
    EXPECT_THAT(scaling.text, HasSubstr("x'(0) = 3\n"));
    EXPECT_THAT(scaled("x'' = -k*x - c*x'; k = 4; c = 3").removed, ElementsAre("c"));
    EXPECT_EQ(scaled("m' = a*m^0.75 - b*m; a = 2; b = 3; m(0) = 1").scales[1].text, "a^4/b^4");
}

TEST(Scaling, LetsZeroAndSignsFitAnyDimension) {
    for (const std::string rate : {"a*step(t - b)", "-a*sign(x - b)", "max(0, a - b*abs(x))",
                                   "if(x > 0 and t < b, a, 0)", "a*(mod(t, b) < b/2)"}) {
        EXPECT_THAT(scaled("x' = " + rate + "; a = 2; b = 3; x(0) = 1").groups, IsEmpty()) << rate;
    }
}

TEST(Scaling, TakesALiteralNumberAsDimensionless) {
    EXPECT_EQ(textsOf(scaled("x' = r*x*(1 - x/K) - x/(1 + x); r = 2; K = 3").groups),
              (Texts{{"r", "r"}, {"K", "K"}}));
}

TEST(Scaling, LeavesAFunctionsOwnArgumentsAlone) {
    EXPECT_THAT(scaled("x' = F(x/K, r)*K; F(K, u) = u*K*(1 - K); r = 2; K = 3; x(0) = 1").text,
                HasSubstr("x' = F(x, 1)\nF(K, u) = u*K*(1 - K)\n"));
}

TEST(Scaling, RescalesQuantitiesThatOnlyReport) {
    EXPECT_THAT(scaled("sir").text, HasSubstr("R0 = S(0) + I(0) + R(0)"));
    const Scaling scaling = scaled("x' = h - k*x; income = p*k*x; h = 2; k = 3; p = 7");
    EXPECT_THAT(scaling.text, HasSubstr("income = 7*x"));
    EXPECT_THAT(scaling.notes, Contains(HasSubstr("income in units of h")));
    EXPECT_THAT(scaling.notes, Contains(HasSubstr("fixed at the present value: p")));
}

TEST(Scaling, GivesAStartParameterItsVariablesUnit) {
    const Scaling scaling = scaled("x0 = 2; x' = r*x*(1 - x/K); x(0) = x0; r = 3; K = 8");
    EXPECT_EQ(textsOf(scaling.groups), (Texts{{"x0", "x0/K"}}));
    EXPECT_THAT(scaling.text, HasSubstr("x(0) = x0\n"));
    EXPECT_THAT(scaled("x' = -k*x; x(0) = x0; x0 = 2; k = 3").removed, ElementsAre("x0", "k"));
}

TEST(Scaling, ScalesSpanRegionsStepAndSliders) {
    const Model model = parseModel(scaled("lotka-volterra", {}, {{"a", 2}}).text).model.value();
    EXPECT_EQ(model.span, (Range{0, 120}));
    EXPECT_EQ(model.variables[0].region, (Range{0, 0.65}));
    EXPECT_EQ(model.parameters.at(0).range, (Range{0, 1}));
    EXPECT_EQ(model.dt, 0.04);
    EXPECT_THAT(model.plotted, Not(Contains("H")));
}

TEST(Scaling, LeavesAMapsIndexAlone) {
    const Scaling scaling = scaled("ricker");
    EXPECT_EQ(textsOf(scaling.scales), (Texts{{"n", "1"}, {"N", "K"}}));
    EXPECT_THAT(scaling.text, HasSubstr("N[n+1] = N[n]*exp(r*(1 - N[n]))"));
    EXPECT_THAT(scaling.text, HasSubstr("N[0] = 0.1\n"));
}

TEST(Scaling, ScalesEventsAndKeepsTheParametersThatTheySet) {
    const std::string model = "x' = q - k*x; when x > L: q = 0, stop; q = 9; k = 2; L = 3";
    EXPECT_THAT(scaled(model).text, HasSubstr("x' = q - x\nwhen x > 1: q = 0, stop\n"));
    EXPECT_THAT([&] { scaled(model, {{"q"}}); }, isRefused("An event changes q"));
}

TEST(Scaling, KeepsTheNameOfTime) {
    EXPECT_THAT(scaled("d^2y/dx^2 = -k*y*x; k = 8; y(0) = 1").text, HasSubstr("d^2y/dx^2 = -y*x"));
}

}  // namespace
}  // namespace meander
