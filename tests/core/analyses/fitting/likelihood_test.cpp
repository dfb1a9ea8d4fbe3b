#include <gmock/gmock.h>

#include "core/analyses/fitting/tabled.h"
#include "numerics/mapped.h"

// Where there is no closed form, the values are from SciPy's minimisers and DOP853.
namespace meander {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::vector<double> estimatedIn(const Fit& fit) {
    return mapped(fit.estimates, &Estimate::value);
}

TEST(Likelihood, APoissonRateHasItsClosedFormsForUnevenIntervals) {
    // The first row counts over the usual 2, and the blank one is not added to the next.
    const Tabled counts("C' = k; k = 1; C(0) = 0; daily = 24*k; observe n ~ poisson(change(C))",
                        "t,n;5,7;7,9;9,;11,4;12,0");
    const Fit found = counts.fitted({"k"}, true);
    const double rate = 20.0 / 7;
    EXPECT_THAT(found.estimates[0].value, isWithin(1e-5, rate));
    EXPECT_THAT(found.estimates[0].standardError.value(), isWithin(1e-5, std::sqrt(20.0) / 7));
    const double logLikelihood =
        20 * std::log(2 * rate) - 20 - std::lgamma(8) - std::lgamma(10) - std::lgamma(5);
    EXPECT_NEAR(found.misfit.logLikelihood, logLikelihood, 1e-8);
    EXPECT_NEAR(found.aic.value(), 2 - 2 * logLikelihood, 1e-7);
    EXPECT_THAT(found.derived[0].standardError.value(), isWithin(1e-5, 24 * std::sqrt(20.0) / 7));
    for (const auto& [name, unit] : {std::pair("k", 1.0), {"daily", 24.0}}) {
        const Profile& profile = *found.profileOf(name);
        for (const double end : {profile.low.value() / unit, profile.high.value() / unit}) {
            EXPECT_NEAR(2 * (20 * std::log(rate / end) + 7 * (end - rate)), 3.841459, 1e-3) << name;
        }
        EXPECT_LT(profile.low, profile.high);
    }
}

TEST(Likelihood, TheProfilesOfAStraightLineAreStudentsIntervals) {
    const Tabled line("x' = b; b = 1; x(0) = 1; later = x(0) + 9*b",
                      "t,x;0,5.2;1,5.8;2,7.3;3,7.7;4,9.4;5,9.6");
    const Fit found = line.fitted({"b", "x"}, true);
    for (const Estimate& estimate : {found.estimates[0], found.estimates[1], found.derived[0]}) {
        EXPECT_THAT(found.profileOf(estimate.name)->low.value(),
                    isWithin(1e-4, estimate.interval.value().low));
        EXPECT_THAT(found.profileOf(estimate.name)->high.value(),
                    isWithin(1e-4, estimate.interval.value().high));
    }
    EXPECT_NEAR(found.aic.value(), 6 * (1 + std::log(2 * M_PI * found.misfit.rss / 6)) + 6, 1e-9);
    // At t = 10: the scatter, and the doubt about the line.
    const double reach =
        2.7764451 * std::sqrt(found.misfit.rss / 4 * (1 + 1.0 / 6 + 7.5 * 7.5 / 17.5));
    EXPECT_THAT(found.predictions[0].high.back() - found.predictions[0].low.back(),
                isWithin(1e-6, 2 * reach));
}

TEST(Likelihood, FitsWeeklyCases) {
    const Fit found =
        Tabled(std::string(weeklySir) + "observe cases ~ poisson(change(C))", weeklyCases)
            .fitted({"beta", "gamma"});
    EXPECT_THAT(estimatedIn(found),
                ElementsAre(isWithin(1e-5, 0.4193601647), isWithin(1e-5, 0.2493403311)));
    EXPECT_NEAR(found.misfit.logLikelihood, -74.619987, 1e-5);
    EXPECT_THAT(found.derived.at(0).value, isWithin(1e-5, 1.68187859));
    EXPECT_EQ(found.remark, "");
}

TEST(Likelihood, FindsTheSameEpidemicWhicheverWeekItBeginsIn) {
    for (const int first : {1, 10, 25, 40}) {
        std::string cells = "t,cases";
        int week = first;
        for (const int cases : {45,  128, 413, 1074, 2799, 8247, 9131, 5905, 4840, 2258,
                                901, 486, 201, 113,  59,   19,   11,   7,    3,    1}) {
            cells += fmt::format(";{},{}", week++, cases);
        }
        const Fit found = Tabled("case-counts", cells).fitted({"beta", "gamma", "N", "I0", "size"});
        EXPECT_NEAR(found.derived.at(0).value, 1.8, 0.01) << first;
    }
}

TEST(Likelihood, AnEstimatedScatterAgreesWithLeastSquaresOfLogarithms) {
    const std::string model = "V' = -c*V; c = 0.5; s = 30; V(0) = 10";
    const std::string cells = "t,V;0,980;1,400;2,260;3,95;4,70;5,22";
    const Fit written =
        Tabled(model + "; observe V ~ lognormal(V, s)", cells).fitted({"c", "V", "s"});
    const Tabled plain(model, cells);
    const Fit squares =
        fit(plain.example.system, plain.example.conditions, plain.data, {{{"c"}, {"V"}}, true});
    EXPECT_THAT(estimatedIn(written),
                ElementsAre(isWithin(1e-5, squares.estimates[0].value),
                            isWithin(1e-5, squares.estimates[1].value),
                            isWithin(1e-4, std::sqrt(squares.misfit.rss / 6))));
    EXPECT_NEAR(written.aic.value(), squares.aic.value(), 1e-6);
    EXPECT_EQ(written.basis, squares.basis);
    EXPECT_THAT(written.remark, HasSubstr("from only 6 observations"));
    EXPECT_NE(Tabled(model + "; observe V ~ poisson(V)", cells).fitted({"c"}).basis, squares.basis);
    EXPECT_NE(Tabled(model, cells + ";6,9").fitted({"c"}).basis, squares.basis);
}

TEST(Likelihood, UsesCellsBelowALimit) {
    const Tabled loads("V' = -c*V; c = 0.5; s = 1; V(0) = 5e4; observe load ~ lognormal(V, s)",
                       "t,load;0,97565.1;1,50676.2;2,12382.3;3,7383.32;4,6104.44;5,2226.23;6,1556."
                       "37;7,164.969;8,178.58;9,87.0548;10,<50;11,< 50;12,≤50");
    EXPECT_THAT(estimatedIn(loads.fitted({"c", "V", "s"})),
                ElementsAre(isWithin(1e-4, 0.79576962), isWithin(1e-4, 97505.73),
                            isWithin(1e-4, 0.39138114)));
}

TEST(Likelihood, FollowsADecayOverAHundredDecades) {
    std::string cells = "t,y";
    for (int t = 0; t <= 10; ++t) {
        cells += fmt::format(";{},{}", t, std::exp(-25.0 * t));
    }
    const Fit found = Tabled("V' = -c*V; c = 3; V(0) = 2; observe y ~ lognormal(V, 0.1)", cells)
                          .fitted({"c", "V"});
    EXPECT_THAT(estimatedIn(found), ElementsAre(isWithin(1e-7, 25), isWithin(1e-5, 1)));
}

TEST(Likelihood, EachRowHasItsOwnErrorBarOrTrials) {
    const Fit weighted =
        Tabled("x' = 0; x(0) = 1; input se; observe y ~ normal(x, se)", "t,y,se;1,10,1;1,20,2;2,,")
            .fitted({"x"});
    EXPECT_THAT(weighted.estimates[0].value, isWithin(1e-5, 12));
    EXPECT_THAT(weighted.estimates[0].standardError.value(), isWithin(1e-6, std::sqrt(0.8)));
    const Fit share = Tabled("p' = 0; p(0) = 0.9; input n; observe y ~ binomial(n, p)",
                             "t,y,n;1,3,10;1,0,5;2,9,25")
                          .fitted({"p"});
    EXPECT_THAT(share.estimates[0].value, isWithin(1e-5, 0.3));
    EXPECT_THAT(share.estimates[0].standardError.value(), isWithin(1e-4, std::sqrt(0.21 / 40)));
}

TEST(Likelihood, NamesAnOpenEndAndFindsTheOther) {
    const Fit found =
        Tabled("N' = r*N*(1 - N/K); r = 0.4; K = 1000; N(0) = 5; observe count ~ poisson(N)",
               "t,count;0,5;1,8;2,13;3,21;4,37;5,60;6,101")
            .fitted({"r", "K"}, true);
    EXPECT_THAT(found.profileOf("K")->low.value(), isWithin(1e-3, 172.09));
    EXPECT_FALSE(found.profileOf("K")->high);
    EXPECT_THAT(found.remark, HasSubstr("no upper limit to K."));
}

TEST(Likelihood, AQuantityCanBeDeterminedWhereItsPartsAreNot) {
    const Fit found = Tabled(
                          "N' = (b - m)*N; b = 1; m = 0.5; N(0) = 5; net = b - m; ratio = b/m; "
                          "observe count ~ poisson(N)",
                          "t,count;0,5;1,8;2,13;3,21;4,37;5,60;6,101")
                          .fitted({"b", "m"}, true);
    EXPECT_THAT(found.remark, HasSubstr("Only b - m is determined."));
    EXPECT_TRUE(found.derived[0].interval);
    EXPECT_FALSE(found.derived[1].interval);
    EXPECT_THAT(found.profileOf("net")->high.value(),
                isWithin(2e-3, found.derived[0].interval.value().high));
    EXPECT_FALSE(found.profileOf("m")->low || found.profileOf("m")->high);
}

TEST(Likelihood, SaysWhatTheResidualsShow) {
    const auto remarkOn = [](const std::string& line, const std::string& cells) {
        return Tabled(weeklySir + line, cells).fitted({"beta", "gamma"}).remark;
    };
    const std::string ragged =
        "day,cases;7,92;14,124;21,803;28,1284;35,5599;42,7028;49,9343;56,4588;63,3320;70,1004;77,"
        "718;84,146";
    EXPECT_THAT(remarkOn("observe cases ~ poisson(change(C))", ragged),
                HasSubstr("too great for Poisson"));
    EXPECT_EQ(remarkOn("observe cases ~ negbinomial(change(C), 12)", ragged), "");
    EXPECT_THAT(
        remarkOn("",
                 "day,C;7,62;14,246;21,849;28,2633;35,7232;42,15260;49,23603;56,29191;63,31911"),
        HasSubstr("may be cumulative"));
    std::string arch = "t,x";
    for (int t = 0; t <= 20; ++t) {
        arch += fmt::format(";{},{}", t, t * (21 - t));
    }
    EXPECT_THAT(Tabled("x' = b; b = 1; x(0) = 1", arch).fitted({"b", "x"}).remark,
                HasSubstr("The residuals of x are correlated"));
    EXPECT_THAT(Tabled(flaskModel, flaskTable(1, 0.5)).fitted({"r", "K"}).remark,
                Not(HasSubstr("cumulative")));
}

TEST(Groups, ShareSomeValuesAndHaveOthersOfTheirOwn) {
    const Fit found =
        Tabled(std::string(flaskModel) + "; room = K - N(0); half = K/2", flaskTable(30, 0), 0)
            .fitted({"r", "K", "N*"});
    ASSERT_EQ(found.estimates.size(), 32U);
    EXPECT_THAT(found.estimates[0].value, isWithin(1e-7, 0.7));
    for (std::size_t k = 1; k <= 30; ++k) {
        EXPECT_EQ(found.estimates[1 + k].name, fmt::format("N[f{}]", k));
        EXPECT_THAT(found.groupValues[k - 1].at("N"), isWithin(1e-6, 5.0 * static_cast<double>(k)));
    }
    ASSERT_EQ(found.derived.size(), 31U);
    EXPECT_EQ(found.derived[1].name, "room[f2]");
    EXPECT_THAT(found.derived[1].value, isWithin(1e-6, 490));
    EXPECT_EQ(found.derived.back().name, "half");
}

TEST(Groups, SeparateLevelsAreTheGroupsMeansWithThePooledError) {
    const std::string model = "x' = 0; x(0) = 1";
    for (const Tabled& table : {Tabled(model, "g,t,x;x1,1,4;x2,1,10;x1,2,6;x2,2,14", 0),
                                Tabled(model, "t,x1,x2;1,4,10;2,6,14", {}, true)}) {
        const Fit found = table.fitted({"x*"});
        EXPECT_EQ(found.estimates[1].name, "x[x2]");
        EXPECT_THAT(estimatedIn(found), ElementsAre(isWithin(1e-5, 5), isWithin(1e-5, 12)));
        EXPECT_THAT(found.estimates[0].standardError.value(), isWithin(1e-6, std::sqrt(2.5)));
    }
}

TEST(Groups, AConditionMayBeAnInputAParameterOrAStartValue) {
    for (const auto& [lines, heading] : {std::pair("input dose; C(0) = dose", "dose"),
                                         {"dose = 1; C(0) = dose", "DOSE (mg)"},
                                         {"C(0) = 1", "C(0)"}}) {
        std::string cells = fmt::format("{},t,y", heading);
        for (const int dose : {10, 50}) {
            for (int t = 1; t < 5; ++t) {
                cells += fmt::format(";{},{},{}", dose, t, dose * std::exp(-0.3 * t) / 4);
            }
        }
        const Tabled doses(
            fmt::format("C' = -k*C; k = 1; V = 1; observe y ~ normal(C/V, 0.01); {}", lines), cells,
            0);
        EXPECT_THAT(estimatedIn(doses.fitted({"k", "V"})),
                    ElementsAre(isWithin(1e-6, 0.3), isWithin(1e-6, 4)))
            << lines;
        EXPECT_EQ(doses.data.groups[1].name, "50");
    }
}

TEST(ObservedRows, DatedCountsGetAnIntervalBeforeTheFirst) {
    const std::string model = "C' = 1; C(0) = 0; observe n ~ poisson(change(C)); time unit: ";
    const Observations::Series weeks =
        Tabled(model + "days", "date,n;2024-01-07,3;2024-01-14,5;2024-01-28,2;2024-02-04,1")
            .data.series[0];
    EXPECT_THAT(weeks.times, ElementsAre(7, 14, 28, 35));
    EXPECT_THAT(weeks.since, ElementsAre(0, 7, 14, 28));
    EXPECT_THAT(Tabled(model + "months", "date,n;2023-03-01,3;2023-04-01,5;2023-05-01,2")
                    .data.series[0]
                    .times,
                ElementsAre(1, 2, 3));
    EXPECT_THAT(Tabled(model + "days", "t,n;1,3;2,5;4,2;5,1").data.warning,
                HasSubstr("The count on line 4 is taken to cover 2, where most cover 1."));
    const Observations fromZero = Tabled(model + "days", "t,n;0,3;1,5;2,2").data;
    EXPECT_THAT(fromZero.series[0].values, ElementsAre(5, 2));
    EXPECT_THAT(fromZero.remark, HasSubstr("no interval to count over"));
}

TEST(ObservedRows, AnInputThatBeginsBeforeTheRunIsNotMoved) {
    const Observations data =
        Tabled("input u; x' = u; x(1990) = 0; t in [1990, 2000]", "year,u;1980,1;1995,2;2010,3")
            .data;
    EXPECT_THAT(data.inputs.at("u").times, ElementsAre(1980, 1995, 2010));
}

TEST(ObservedRows, BadOnesAreNamedWithTheirLineAndCause) {
    const auto expectRefusal = [](const std::string& lines, const std::string& cells,
                                  const std::string& words,
                                  std::optional<std::size_t> groups = {}) {
        EXPECT_THAT([&] { return Tabled("x' = k; k = 1; x(0) = 1; " + lines, cells, groups); },
                    isRefused(words));
    };
    expectRefusal("observe y ~ poisson(x)", "t,y;1,2;;# note;2,2.5",
                  "On line 5, 2.5 in 'y' is no whole number");
    expectRefusal("observe y ~ negbinomial(x, 2)", "t,y;2,-1;1,2",
                  "On line 2, -1 in 'y' is negative");
    expectRefusal("observe y ~ lognormal(x, 2)", "t,y;1,2;2,0",
                  "On line 3, 0 in 'y' has no logarithm");
    expectRefusal("input n; observe y ~ binomial(n, x)", "t,y,n;1,2,9;2,12,9",
                  "On line 3, 12 in 'y' is more than its 9 trials");
    expectRefusal("input s; observe y ~ normal(x, s)", "t,y,s;1,2,0;2,3,1",
                  "On line 2, 2 in 'y' has a standard deviation of 0");
    expectRefusal("input s; observe y ~ normal(x, s)", "t,y,s;1,2,1;2,3,",
                  "On line 3, the input s has a gap");
    expectRefusal("input u; q = 2u", "t,u;1,2;2,NA;3,1", "On line 3, the input u has a gap");
    expectRefusal("input u; q = 2u", "t,u;1,2;1,3", "On line 3, the input u has a second value");
    expectRefusal("input u; q = 2u", "t,u;1,2;2,<3",
                  "On line 3, 'u' is <3, but an input must be known");
    expectRefusal("", "t,x;1,2;2,>3", "On line 3, 'x' is >3, but least squares cannot");
    expectRefusal("", "g,t,x;A,1,2;A,2,3;a,3,4", "The group 'a' has only one row, on line 4", 0);
    EXPECT_THAT([] { return Tabled("x' = y; y' = 1", "t,x1,x2,y;1,1,2,3;2,4,5,6", {}, true); },
                isRefused("y has only one column"));
    expectRefusal("", "g,t,x;A,1,2;A,2,3;,3,4", "On line 4, 'g' is blank", 0);
    expectRefusal("", "g,t,x,k;A,1,2,5;A,2,3,6", "On line 3, 'k' changes within the group", 0);
}

}  // namespace
}  // namespace meander
