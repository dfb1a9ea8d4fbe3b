#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <numbers>
#include <sstream>

#include "core/example.h"
#include "meander/bifurcation.h"

namespace meander {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using enum SpecialPoint::Type;
using enum SpecialPoint::Criticality;

/// Variables with no range of their own get [-2, 2].
BifurcationDiagram equilibriaOf(const std::string& idOrText, const ParameterRange& parameter,
                                const Supervision& supervision = {}) {
    const Example example(idOrText);
    std::vector<Range> region;
    for (const Variable& variable : example.system.model().variables) {
        region.push_back(variable.region.value_or(Range{-2, 2}));
    }
    return followEquilibria(example.system, example.conditions, parameter, region, supervision);
}

/// For equations in x and p, with p from -1 to 1.
BifurcationDiagram equilibriaOf(const std::string& equations) {
    return equilibriaOf(equations + "; p = 0.1; x(0) = 0.3", {"p", {-1, 1}});
}

MATCHER_P2(isA, type, value, fmt::format("is a {} at {}", typeName(type), value)) {
    *result_listener << fmt::format("which is a {} at {}", typeName(arg.type), arg.value);
    return arg.type == type &&
           std::abs(arg.value - value) <= (value == 0 ? 1e-9 : 1e-8 * std::abs(value));
}

TEST(Folds, AreThoseOfTheBudwormAndTheFishery) {
    EXPECT_THAT(equilibriaOf("budworm", {"r", {0, 1}}).points,
                ElementsAre(isA(Fold, 0.5065083964541366), isA(Fold, 0.5886602778496698)));
    const BifurcationDiagram fishery = equilibriaOf("schaefer", {"Y", {0.01, 0.4}});
    ASSERT_THAT(fishery.points, ElementsAre(isA(Fold, 0.25)));
    EXPECT_NEAR(fishery.points[0].state[0], 0.5, 1e-8);
    EXPECT_EQ(fishery.points[0].explanation,
              "Two equilibria meet and vanish as Y rises past 0.25.");
    ASSERT_THAT(fishery.branches, SizeIs(1));
    const EquilibriumBranch& branch = fishery.branches[0];
    for (std::size_t k = 0; k + 1 < branch.values.size(); ++k) {
        const bool upper = branch.variables[0][k] + branch.variables[0][k + 1] > 1;
        EXPECT_EQ(branch.stabilities[k], upper ? Stability::Stable : Stability::Unstable);
    }
}

RC_GTEST_PROP(Folds, AreBothFoundHoweverNearTheCusp, ()) {
    const double half = std::pow(10, -*rc::gen::inRange(5, 35) / 10.0);
    const double middle = *rc::gen::inRange(-90, 90) / 100.0;
    const auto points =
        equilibriaOf(fmt::format("x' = p - ({0}) + {1}*(x - ({0})) - (x - ({0}))^3/30", middle,
                                 half * half / 10))
            .points;
    RC_ASSERT(points.size() == 2U);
    for (const SpecialPoint& point : points) {
        RC_ASSERT(point.type == Fold);
        RC_ASSERT(std::abs(std::abs(point.state[0] - middle) - half) < 1e-8);
    }
}

RC_GTEST_PROP(Branches, IncludeASmallClosedOneAnywhere, ()) {
    const double x = *rc::gen::inRange(-190, 190) / 100.0;
    const double p = *rc::gen::inRange(-90, 90) / 100.0;
    const BifurcationDiagram diagram =
        equilibriaOf(fmt::format("x' = 0.0004 - (x - ({}))^2 - (p - ({}))^2", x, p));
    RC_ASSERT(diagram.branches.size() == 1U && diagram.points.size() == 2U);
    RC_ASSERT(diagram.branches[0].values.front() == diagram.branches[0].values.back());
    RC_ASSERT(std::abs(diagram.points[0].value - (p - 0.02)) < 1e-9);
    RC_ASSERT(std::abs(diagram.points[1].value - (p + 0.02)) < 1e-9);
}

RC_GTEST_PROP(BranchPoints, AreListedOnceForASlantedPitchfork, ()) {
    const double slope = *rc::gen::inRange(-10, 10) / 10.0;
    const double p = *rc::gen::inRange(-50, 50) / 100.0;
    const BifurcationDiagram diagram =
        equilibriaOf(fmt::format("u = x - ({})*p - 0.2*p^2; x' = (p - ({}))*u - u^3", slope, p) +
                     "; x in [-3, 3]");
    RC_ASSERT(diagram.branches.size() == 2U && diagram.points.size() == 1U);
    RC_ASSERT(diagram.points[0].type == Branch && std::abs(diagram.points[0].value - p) < 1e-8);
}

TEST(BranchPoints, AreNotSeenInAnImperfectPitchfork) {
    for (const double flaw : {1e-2, 1e-4, 1e-6, 1e-8}) {
        const BifurcationDiagram diagram = equilibriaOf(fmt::format("x' = {} + p*x - x^3", flaw));
        EXPECT_THAT(diagram.points, ElementsAre(isA(Fold, 3 * std::cbrt(flaw * flaw / 4))));
        EXPECT_THAT(diagram.branches, SizeIs(2));
    }
}

TEST(BranchPoints, CountOnTheEdgeOfTheRegionAndBesideAFold) {
    EXPECT_THAT(equilibriaOf("x' = p*x - x^2; x in [0, 2]").points, ElementsAre(isA(Branch, 0)));
    EXPECT_THAT(equilibriaOf("x' = p*x - x^5; p = 0; x(0) = 0", {"p", {-1, 2}}).points,
                ElementsAre(isA(Branch, 0)));
    EXPECT_THAT(equilibriaOf("x' = x*(p + 0.02*x - x^2)").points,
                ElementsAre(isA(Fold, -1e-4), isA(Branch, 0)));
    EXPECT_THAT(equilibriaOf("x' = p*x + x^3 - x^5").points,
                ElementsAre(isA(Fold, -0.25), isA(Fold, -0.25), isA(Branch, 0)));
    EXPECT_THAT(equilibriaOf("x' = y; y' = p*x - x^3; y(0) = 0").points,
                ElementsAre(isA(Branch, 0)));
    EXPECT_THAT(equilibriaOf("x' = p*x - x^2; y' = p*y - y^2; y(0) = 0").points,
                ElementsAre(isA(Branch, 0)));
}

TEST(BranchPoints, AreFoundInARangeThatIsFarTooWide) {
    for (const bool logarithmic : {false, true}) {
        EXPECT_THAT(equilibriaOf("rosenzweig-macarthur", {"K", {0.01, 1e4}, logarithmic}).points,
                    ElementsAre(isA(Branch, 1), isA(Hopf, 3)));
    }
}

TEST(ConservedTotals, AreKeptAlsoWhenTheirWeightsFollowTheParameter) {
    const BifurcationDiagram epidemic = equilibriaOf("sis", {"d", {1e-5, 1e-3}});
    EXPECT_THAT(epidemic.points, ElementsAre(isA(Branch, 0.25 / 2200)));
    EXPECT_THAT(epidemic.branches, SizeIs(2));
    // x + y/p stays at 1 + 1/p, which passes the threshold 1.5 at p = 2.
    EXPECT_THAT(equilibriaOf("x' = 1.5*y - x*y; y' = p*(x*y - 1.5*y); p = 1; x(0) = 1; y(0) = 1",
                             {"p", {1.2, 3}})
                    .points,
                ElementsAre(isA(Branch, 2)));
}

TEST(HopfPoints, HaveTheirPeriodAndCriticality) {
    const auto lorenz = equilibriaOf("lorenz", {"rho", {0.1, 30}}).points;
    ASSERT_THAT(lorenz, ElementsAre(isA(Branch, 1), isA(Hopf, 470 / 19.0), isA(Hopf, 470 / 19.0)));
    EXPECT_EQ(lorenz[1].criticality, Subcritical);
    EXPECT_EQ(lorenz[2].criticality, Subcritical);
    const auto brusselator = equilibriaOf(
                                 "x' = 2 - (b + 1)*x + x^2*y; y' = b*x - x^2*y; b = 1;"
                                 "x(0) = 1; y(0) = 1; x in [0, 5]; y in [0, 5]",
                                 {"b", {0, 8}})
                                 .points;
    ASSERT_THAT(brusselator, ElementsAre(isA(Hopf, 5)));
    EXPECT_NEAR(brusselator[0].period.value_or(0), std::numbers::pi, 1e-8);
    EXPECT_EQ(brusselator[0].explanation,
              "The equilibrium gives way to a small stable cycle as b rises past 5.");
    EXPECT_EQ(equilibriaOf("van-der-pol", {"mu", {-1, 1}}).points.at(0).criticality, Degenerate);
}

TEST(HopfPoints, WeighQuadraticTermsAgainstCubicOnes) {
    // The coefficient of x' = -y + x^2 + xy + cx^3, y' = x has the sign of 3c + 1.
    for (const double c : {-0.34, -0.33}) {
        const auto points =
            equilibriaOf(fmt::format("x' = p*x - y + x^2 + x*y + ({})*x^3; y' = x; y(0) = 0", c))
                .points;
        ASSERT_THAT(points, ElementsAre(isA(Hopf, 0)));
        EXPECT_EQ(points[0].criticality, 3 * c + 1 < 0 ? Supercritical : Subcritical);
    }
}

TEST(HopfPoints, ArePartedWithinOneStep) {
    EXPECT_THAT(equilibriaOf("x' = (1e-7 - (p - 0.3)^2)*x - y - x^3; y' = x; y(0) = 0").points,
                ElementsAre(isA(Hopf, 0.3 - std::sqrt(1e-7)), isA(Hopf, 0.3 + std::sqrt(1e-7))));
}

TEST(HopfPoints, AreNeitherNeutralSaddlesNorCentres) {
    EXPECT_THAT(equilibriaOf("x' = y; y' = x + p*y; y(0) = 0").points, IsEmpty());
    for (const char* name : {"a", "b", "c", "d"}) {
        EXPECT_THAT(equilibriaOf("lotka-volterra", {name, {0, 2}}).points, IsEmpty()) << name;
    }
    EXPECT_THAT(equilibriaOf("x' = p*(-x - y); y' = p*(x - y); y(0) = 0").points, IsEmpty());
}

TEST(SpecialPoints, AreThoseOfTheHarvestedPredatorAndPrey) {
    EXPECT_THAT(equilibriaOf("u' = 3*u*(1 - u) - u*v - p*(1 - exp(-5*u)); v' = -v + 3*u*v; p = 0;"
                             "u(0) = 0.5; v(0) = 0.5; u in [-0.1, 1.2]; v in [-0.1, 2.5]",
                             {"p", {0, 1}})
                    .points,
                ElementsAre(isA(Branch, 0.6), isA(Hopf, 0.6715938474788323),
                            isA(Branch, 0.8219043453739907), isA(Fold, 0.8329293222341568)));
    EXPECT_THAT(equilibriaOf("holling-tanner", {"r2", {0, 0.2}}).points,
                ElementsAre(isA(Hopf, 0.05412088657824054)));
}

TEST(Maps, HaveFlipsFoldsAndTori) {
    EXPECT_THAT(equilibriaOf("logistic-map", {"r", {0.5, 4}}).points,
                ElementsAre(isA(Branch, 1), isA(Flip, 3)));
    EXPECT_THAT(equilibriaOf("ricker", {"r", {0, 3}}).points, ElementsAre(isA(Flip, 2)));
    EXPECT_THAT(equilibriaOf("x[n+1] = p + x[n]^2; p = 0; x[0] = 0", {"p", {-1, 1}}).points,
                ElementsAre(isA(Flip, -0.75), isA(Fold, 0.25)));
    const auto delayed = equilibriaOf(
                             "x[n+1] = r*x[n]*(1 - y[n]); y[n+1] = x[n]; r = 1;"
                             "x[0] = 0.1; y[0] = 0.1",
                             {"r", {0.5, 2.5}})
                             .points;
    ASSERT_THAT(delayed, ElementsAre(isA(Branch, 1), isA(Torus, 2)));
    EXPECT_NEAR(delayed[1].period.value_or(0), 6, 1e-7);
}

TEST(AwkwardModels, GiveNoFalsePoints) {
    for (const char* equation : {"x' = x/(p - 0.3)", "x' = p*x*(1 - x)", "x' = p - x - 3*max(x, 0)",
                                 "x' = x*(1 - x/p)", "x' = p - x^3", "x' = 1/x - p"}) {
        EXPECT_THAT(equilibriaOf(equation).points, IsEmpty()) << equation;
    }
    EXPECT_EQ(equilibriaOf("x' = p*x*(1 - x)").remark,
              "At p = 0 a whole curve of states is at rest.");
}

TEST(AwkwardModels, HaveAStopWhereABranchEndsAndAFoldWhereACornerTurnsBack) {
    const auto points = equilibriaOf("x' = p - 0.2 - sqrt(x + 1)").points;
    ASSERT_THAT(points, SizeIs(1));
    EXPECT_EQ(points[0].type, Stop);
    EXPECT_NEAR(points[0].value, 0.2, 1e-4);
    EXPECT_THAT(points[0].explanation, HasSubstr("could not be followed past p = 0.2"));
    EXPECT_THAT(equilibriaOf("x' = p - 0.5 - abs(x)").points, ElementsAre(isA(Fold, 0.5)));
}

TEST(AwkwardModels, KeepOnlyIsolatedBranchesBesideAContinuum) {
    const BifurcationDiagram epidemic = equilibriaOf("sir", {"r", {0.1, 1}});
    EXPECT_THAT(epidemic.branches, IsEmpty());
    EXPECT_THAT(epidemic.remark, HasSubstr("continuum"));
    const BifurcationDiagram ring =
        equilibriaOf("x' = x*(2 + p - x^2 - y^2); y' = y*(2 + p - x^2 - y^2); y(0) = 0");
    ASSERT_THAT(ring.branches, SizeIs(1));
    EXPECT_THAT(ring.branches[0].variables[0], Each(testing::DoubleNear(0, 1e-12)));
    EXPECT_THAT(ring.remark, HasSubstr("continuum"));
}

TEST(Branches, AreCutAtTheEdgeOfTheRegion) {
    const BifurcationDiagram diagram = equilibriaOf("x' = p - x^3 - x; x in [-0.5, 0.5]");
    ASSERT_THAT(diagram.branches, SizeIs(1));
    EXPECT_NEAR(diagram.branches[0].values.front(), -0.625, 1e-9);
    EXPECT_NEAR(diagram.branches[0].values.back(), 0.625, 1e-9);
}

TEST(Branches, AreRefusedWithTheCauseOrCancelled) {
    EXPECT_THAT([] { return equilibriaOf("x' = p*sin(t)"); }, isRefused("a sweep"));
    EXPECT_THAT([] { return equilibriaOf("budworm", {"N", {0, 1}}); }, isRefused("no parameter"));
    const std::stop_source source;
    source.request_stop();
    EXPECT_EQ(equilibriaOf("budworm", {"r", {0, 1}}, {.stop = source.get_token()}).outcome.reason,
              Termination::Cancelled);
}

TEST(BifurcationCsv, HasARowForEachPointOfEachKind) {
    const BifurcationDiagram diagram{
        .branches = {{{1}, {{2}}, {Stability::Stable}}},
        .cycles = {{{3}, {4}, {{5}}, {{6}}, {Stability::Unstable}}},
        .points = {{.type = Hopf, .value = 7, .state = {8}, .period = 9}}};
    std::ostringstream out;
    writeBifurcationCsv(out, Example("x' = p; p = 1; x(0) = 0").system.model(), {"p", {0, 9}},
                        diagram);
    EXPECT_EQ(out.str(),
              "kind,stability,p,x,x least,period\nbranch 1,stable,1,2,,\n"
              "cycle 1,unstable,3,6,5,4\nhopf,,7,8,,9\n");
}

}  // namespace
}  // namespace meander
