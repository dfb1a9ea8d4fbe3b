#include "core/analyses/fitting/simulated.h"
#include "numerics/distributions.h"

namespace meander {
namespace {

TEST(FitUncertainty, StudentsFactorMatchesTheTables) {
    for (const auto& [degrees, factor] : std::map<std::size_t, double>{{1, 12.7062},
                                                                       {2, 4.30265},
                                                                       {5, 2.57058},
                                                                       {30, 2.04227},
                                                                       {1000, 1.96234},
                                                                       {10000, 1.96020}}) {
        EXPECT_THAT(studentFactor(degrees), isWithin(1e-5, factor));
    }
}

TEST(FitUncertainty, IsThatOfLinearRegressionForALine) {
    const Fit result = fitted(Example("X' = a; a = 1; X(0) = 1; t in [0, 3]"),
                              {{{"X", {0, 1, 2, 3}, {2, 2, 4, 8}}}}, freeing({"a", "X"}));
    // The line is 1 + 2t, with residuals of 1, -1, -1 and 1, and so a variance of 2.
    EXPECT_THAT(result.estimates[0].standardError,
                testing::Optional(isWithin(1e-6, std::sqrt(0.4))));
    EXPECT_THAT(result.estimates[1].standardError,
                testing::Optional(isWithin(1e-6, std::sqrt(1.4))));
    EXPECT_THAT(result.correlations[0][1], isWithin(1e-6, -0.6 / std::sqrt(0.4 * 1.4)));
    const ConfidenceBand& band = result.bands.at(0);
    EXPECT_EQ(band.times.at(150), 1.5);
    EXPECT_THAT(band.high.at(150), isWithin(1e-5, 4 + 4.30265 * std::sqrt(0.5)));
}

TEST(FitUncertainty, IntervalsCoverTheTruthAboutAsOftenAsTheyClaim) {
    const Example truth("X' = r*X*(1 - X/K); r = 0.8; K = 100; X(0) = 5");
    constexpr unsigned repeats = 200;
    double covered = 0;
    for (unsigned seed = 0; seed < repeats; ++seed) {
        const Fit result = fitted(truth, simulate(truth, {"X"}, 1, 2, seed), freeing({"r", "K"}));
        covered += result.estimates[0].interval.value_or(Range{}).contains(0.8) ? 1 : 0;
        covered += result.estimates[1].interval.value_or(Range{}).contains(100) ? 1 : 0;
    }
    EXPECT_NEAR(covered / (2 * repeats), 0.95, 0.03);
}

TEST(FitUncertainty, NamesTheCombinationThatIsDetermined) {
    for (const std::string combination : {"b - m", "b + m", "b*m", "b/m"}) {
        const Fit result =
            fitted(Example("X' = (" + combination + ")*X; b = 0.3; m = 0.3; X(0) = 200"), rabbits(),
                   freeing({"b", "m", "X"}));
        EXPECT_FALSE(result.identifiable);
        EXPECT_EQ(result.remark, "Only " + combination + " is determined.");
        EXPECT_FALSE(result.estimates[0].standardError);
        EXPECT_FALSE(result.estimates[1].standardError);
        const Fit reduced =
            fitted(Example("X' = r*X; r = 1; X(0) = 200"), rabbits(), freeing({"r", "X"}));
        EXPECT_THAT(
            result.estimates[2].standardError,
            testing::Optional(isWithin(1e-5, reduced.estimates[1].standardError.value_or(0))));
    }
}

TEST(FitUncertainty, DoesNotGuessAtOtherCombinations) {
    EXPECT_EQ(
        fitted(Example("X' = a*b^2*X; a = 1; b = 1; X(0) = 200"), rabbits(), freeing({"a", "b"}))
            .remark,
        "The data do not determine a and b separately.");
}

TEST(FitUncertainty, NeedsMoreObservationsThanValues) {
    const Fit result =
        fitted(Example("X' = a; a = 1; X(0) = 1"), {{{"X", {0, 1}, {2, 5}}}}, freeing({"a", "X"}));
    EXPECT_FALSE(result.identifiable);
    EXPECT_THAT(result.remark, testing::HasSubstr("too few observations"));
    EXPECT_FALSE(result.estimates[0].standardError);
}

}  // namespace
}  // namespace meander
