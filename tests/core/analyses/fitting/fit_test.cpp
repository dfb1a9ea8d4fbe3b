#include "meander/fit.h"

#include "core/analyses/fitting/simulated.h"
#include "core/run/lanes/threads.h"

namespace meander {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

auto near(double value) {
    return isWithin(1e-5, value);
}

Example predators() {
    Example truth("lotka-volterra",
                  {{"a", 0.6}, {"b", 0.03}, {"c", 0.02}, {"d", 0.8}, {"N", 25}, {"P", 5}});
    truth.conditions.span.high = 24;
    return truth;
}

TEST(Fit, FindsTheRabbitsGrowthRateFromAnyGuess) {
    for (const double guess : {1e-4, 0.3, 100.0}) {
        const Fit result = fitted(Example("X' = r*X; r = 1; X(0) = 200", {{"r", guess}}), rabbits(),
                                  freeing({"r"}));
        EXPECT_THAT(valuesOf(result), ElementsAre(isWithin(1e-7, 0.09653816)));
        EXPECT_THAT(result.misfit.rss, isWithin(1e-6, 29.10934));
        EXPECT_TRUE(result.identifiable);
        EXPECT_EQ(result.remark, "");
    }
}

TEST(Fit, FindsPredatorAndPreyFromGuessesDecadesOff) {
    const Observations data = simulate(predators(), {"N", "P"}, 1);
    for (const Assignments& guess :
         {Assignments{}, Assignments{{"a", 40}, {"b", 1e-4}, {"c", 2}, {"d", 0.01}}}) {
        const Fit result =
            fitted(Example("lotka-volterra", guess), data, freeing({"a", "b", "c", "d", "N", "P"}));
        EXPECT_THAT(valuesOf(result),
                    ElementsAre(near(0.6), near(0.03), near(0.02), near(0.8), near(25), near(5)));
    }
}

TEST(Fit, SaysWhatPreyAloneCannotTell) {
    const Fit result = fitted(Example("lotka-volterra"), simulate(predators(), {"N"}, 1),
                              freeing({"a", "b", "c", "d", "N", "P"}));
    EXPECT_THAT(result.estimates[0].value, near(0.6));
    EXPECT_EQ(result.remark, "Only b*P is determined.");
}

TEST(Fit, FindsAFrequencyAndNotItsAlias) {
    const std::string text =
        "x' = v; v' = -k*x - c*v; k = 9; c = 0.1; x(0) = 1; v(0) = 0; t in [0, 30]";
    const Observations data = simulate(Example(text), {"x"}, 0.25);
    for (const double guess : {0.05, 800.0}) {
        EXPECT_THAT(
            valuesOf(fitted(Example(text, {{"k", guess}, {"c", 2}}), data, freeing({"k", "c"}))),
            ElementsAre(near(9), near(0.1)));
    }
}

TEST(Fit, IsTheSameForAnyNumberOfThreads) {
    const Observations data = simulate(predators(), {"N", "P"}, 1, 2);
    std::vector<std::vector<double>> results;
    for (const int threads : {1, 3}) {
        withThreads(threads, [&] {
            results.push_back(valuesOf(
                fitted(Example("lotka-volterra"), data, freeing({"a", "b", "c", "d", "N", "P"}))));
        });
    }
    EXPECT_EQ(results[0], results[1]);
}

TEST(Fit, FitsAChaoticMap) {
    const std::string text = "x[n+1] = r*x[n]*(1 - x[n]); r = 3.7; x[0] = 0.2; n in [0, 25]";
    EXPECT_THAT(valuesOf(fitted(Example(text, {{"r", 1.5}, {"x", 0.5}}),
                                simulate(Example(text), {"x"}, 1), freeing({"r", "x"}))),
                ElementsAre(near(3.7), near(0.2)));
}

TEST(Fit, FitsANamedQuantityThatUsesAStartValue) {
    const std::string text = "X' = -k*X; lost = g*(X(0) - X); k = 0.4; g = 3; X(0) = 5";
    const Fit result = fitted(Example(text, {{"k", 9}, {"X", 100}}),
                              simulate(Example(text), {"lost"}, 1), freeing({"k", "X"}));
    EXPECT_THAT(valuesOf(result), ElementsAre(near(0.4), near(5)));
    EXPECT_EQ(result.remark, "");
}

TEST(Fit, StartFormulasFollowUnlessHeld) {
    const std::string text = "X' = -X; Y' = X; a = 3; X(0) = a^2; Y(0) = 2*X(0)";
    const Observations data = simulate(Example(text), {"Y"}, 1);
    FitOptions options = freeing({"a"});
    const Fit result = fitted(Example(text, {{"a", 1}}), data, options);
    EXPECT_THAT(valuesOf(result), ElementsAre(near(3)));
    EXPECT_EQ(result.remark, "");
    options.heldStarts = {"X"};
    EXPECT_EQ(fitted(Example(text), data, options).remark, "a has no effect on the fitted curves.");
}

TEST(Fit, UsesDifferencesAcrossEventsAndJumps) {
    for (const std::string text : {"X' = -k*X; when X < 1: X = 4; k = 0.3; X(0) = 4",
                                   "X' = if(X > 2, -k, -0.1); k = 0.3; X(0) = 4"}) {
        const Fit result =
            fitted(Example(text, {{"k", 1}}), simulate(Example(text), {"X"}, 0.5), freeing({"k"}));
        EXPECT_THAT(valuesOf(result), ElementsAre(near(0.3)));
        EXPECT_THAT(result.remark, HasSubstr("from differences"));
    }
}

TEST(Fit, KeepsBoundsAndSigns) {
    const Example growth("X' = r*X; r = 0.01; X(0) = 200");
    const Fit held = fitted(growth, rabbits(), {.free = {{"r", 0, 0.05}}});
    EXPECT_THAT(valuesOf(held), ElementsAre(near(0.05)));
    const std::string poor =
        " X never falls and its residuals are correlated, so it may be cumulative.";
    EXPECT_THAT(held.remark, testing::StartsWith("r is held back by its bound of 0.05." + poor));
    EXPECT_FALSE(held.estimates[0].standardError);
    EXPECT_THAT(valuesOf(fitted(growth, rabbits(), {.free = {{"r", 0.05, 1}}})),
                ElementsAre(near(0.09653816)));
    const std::string decay = "X' = -r*X; r = 1; X(0) = 200";
    EXPECT_THAT(fitted(Example(decay), rabbits(), freeing({"r"})).remark,
                testing::StartsWith("r is held back by its bound of 0." + poor));
    EXPECT_THAT(valuesOf(fitted(Example(decay, {{"r", 0}}), rabbits(), freeing({"r"}))),
                ElementsAre(near(-0.09653816)));
}

TEST(Fit, LogarithmicResidualsGiveTheRegressionOfTheLogarithms) {
    const Observations data{{{"X", {0, 1, 2}, {1, std::exp(3), std::exp(4)}}}, 2};
    const Fit result = fitted(Example("X' = r*X; r = 1; X(0) = 1"), data,
                              {.free = {{"r"}, {"X"}}, .logarithmic = true});
    EXPECT_THAT(valuesOf(result), ElementsAre(near(2), near(std::exp(1.0 / 3))));
    EXPECT_THAT(result.misfit.rss, near(2.0 / 3));
}

TEST(Fit, AnnouncesImprovementsAndKeepsTheBestWhenCancelled) {
    const Example guess("X' = r*X; r = 0.3; X(0) = 200");
    std::stop_source source;
    std::vector<double> announced;
    FitOptions options = freeing({"r"});
    options.improved = [&](const Assignments& values) {
        announced.push_back(values.at("r"));
        if (announced.size() == 2) {
            source.request_stop();
        }
    };
    const Fit result =
        fit(guess.system, guess.conditions, rabbits(), options, {source.get_token()});
    EXPECT_EQ(result.outcome.reason, Termination::Cancelled);
    EXPECT_THAT(valuesOf(result), ElementsAre(announced.back()));
}

TEST(Fit, ReportsAModelThatNeverRuns) {
    const Fit result =
        fitted(Example("X' = log(-r*X); r = 1; X(0) = 200"), rabbits(), freeing({"r"}));
    EXPECT_EQ(result.outcome.reason, Termination::NotANumber);
    EXPECT_FALSE(result.identifiable);
}

TEST(Fit, NamesWhatItRefuses) {
    const Example growth("X' = r*X; r = 1; X(0) = 200");
    const auto fitting = [&](const Observations& data, const FitOptions& options) {
        return [=] { static_cast<void>(fitted(growth, data, options)); };
    };
    EXPECT_THAT(fitting(rabbits(), {}), isRefused("at least one"));
    EXPECT_THAT(fitting(rabbits(), freeing({"q"})), isRefused("'q' is no parameter"));
    EXPECT_THAT(fitting(rabbits(), freeing({"r", "r"})), isRefused("r is freed twice"));
    EXPECT_THAT(fitting(rabbits(), {.free = {{"r", 2, 1}}}), isRefused("lower bound of r"));
    EXPECT_THAT(fitting({}, freeing({"r"})), isRefused("no observations"));
    EXPECT_THAT(fitting({{{"Y", {1}, {1}}}}, freeing({"r"})), isRefused("'Y' is no variable"));
    EXPECT_THAT(fitting({{{"X", {-1}, {1}}}}, freeing({"r"})), isRefused("before the start"));
    EXPECT_THAT(fitting({{{"X", {2}, {0}}}}, {.free = {{"r"}}, .logarithmic = true}),
                isRefused("X = 0 at t = 2 has no logarithm"));
}

TEST(Misfit, ReadsTheStartRepeatedTimesAndTimesPastTheSpan) {
    const Example line("X' = 2; X(0) = 1; t in [0, 1]");
    const Misfit misfit =
        measureMisfit(line.system, line.conditions, {{{"X", {0, 0.3, 0.3, 5}, {2, 3.6, 0.6, 14}}}});
    EXPECT_THAT(misfit.residuals[0], ElementsAre(1, near(2), near(-1), near(3)));
    EXPECT_THAT(misfit.rss, near(15));
}

TEST(Misfit, IsUndefinedPastARunaway) {
    const Example runaway("X' = X^2; X(0) = 1");
    const Misfit misfit =
        measureMisfit(runaway.system, runaway.conditions, {{{"X", {0.5, 2}, {3, 3}}}});
    EXPECT_THAT(misfit.residuals[0], ElementsAre(near(1), IsNan()));
    EXPECT_THAT(misfit.rss, IsNan());
    EXPECT_FALSE(misfit.outcome.completed());
}

TEST(Fit, OfTwoEqualFitsTheNearerIsGivenAndTheOtherNamed) {
    // Exchanging the two rates, with V in their ratio, gives the same curve.
    const Example guess("A' = -a*A; C' = a*A/V - e*C; a = 1; e = 0.1; V = 0.5; A(0) = 4; C(0) = 0");
    const Example truth("A' = -1.5*A; C' = 1.5*A/0.4 - 0.06*C; A(0) = 4; C(0) = 0; t in [0, 24]");
    const Fit found = fitted(guess, simulate(truth, {"C"}, 1), freeing({"a", "e", "V"}));
    EXPECT_THAT(found.estimates[0].value, isWithin(1e-6, 1.5));
    ASSERT_EQ(found.alternatives.size(), 1U);
    EXPECT_THAT(found.alternatives[0].at("a"), isWithin(1e-5, 0.06));
    EXPECT_THAT(found.alternatives[0].at("V"), isWithin(1e-5, 0.016));
    EXPECT_THAT(found.remark, testing::HasSubstr("fit as well with a = 0.06"));
}

}  // namespace
}  // namespace meander
