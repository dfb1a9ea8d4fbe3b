#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "core/environment.h"
#include "core/example.h"
#include "meander/bifurcation.h"
#include "meander/cycle.h"

namespace meander {
namespace {

using std::numbers::pi;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Type = SpecialPoint::Type;

/// Turns once in 2 pi, and grows at the rate g, a function of the squared radius s.
std::string rotation(const std::string& growth, const std::string& rest = "p = -5; x(0) = 1") {
    return "s = x^2 + y^2; g = " + growth + "; x' = g*x - y; y' = g*y + x; y(0) = 0; " + rest;
}

const std::string harvested =
    "u' = 3*u*(1 - u) - u*v - p*(1 - exp(-5*u)); v' = -v + 3*u*v; p = 0; u(0) = 0.5; v(0) = 0.5;"
    "u in [-0.1, 1.2]; v in [-0.1, 2.5]";
const std::string rossler =
    "x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - c); c = 2; x(0) = 1; y(0) = 1; z(0) = 0;"
    "x in [-12, 12]; y in [-12, 12]; z in [0, 25]";

BifurcationDiagram diagramOf(const std::string& model, const ParameterRange& parameter,
                             const Assignments& changes = {}, const Supervision& supervision = {}) {
    const Example example(model, changes);
    std::vector<Range> region;
    for (const Variable& variable : example.system.model().variables) {
        region.push_back(variable.region.value_or(Range{-3, 3}));
    }
    return followCycles(example.system, example.conditions, parameter, region,
                        followEquilibria(example.system, example.conditions, parameter, region),
                        supervision);
}

CycleBranch onlyBranchOf(const BifurcationDiagram& diagram) {
    EXPECT_EQ(diagram.cycles.size(), 1U);
    return diagram.cycles.at(0);
}

std::vector<SpecialPoint> cyclePointsOf(BifurcationDiagram diagram) {
    std::erase_if(diagram.points,
                  [](const auto& point) { return point.type == Type::Hopf || !point.period; });
    return diagram.points;
}

auto isPoint(Type type, double value, double error, const std::string& words = "") {
    return testing::AllOf(testing::Field("type", &SpecialPoint::type, type),
                          testing::Field("value", &SpecialPoint::value, DoubleNear(value, error)),
                          testing::Field(&SpecialPoint::explanation, HasSubstr(words)));
}

std::vector<Stability> stretchesOf(CycleBranch branch) {
    branch.stabilities.erase(std::ranges::unique(branch.stabilities).begin(),
                             branch.stabilities.end());
    return branch.stabilities;
}

TEST(CycleBranches, GrowFromTheHopfPointToTheEndOfTheRange) {
    const CycleBranch branch = onlyBranchOf(diagramOf(rotation("p - s"), {"p", {-1, 2}}));
    EXPECT_NEAR(branch.values.front(), 0, 1e-9);
    EXPECT_EQ(branch.least[0].front(), branch.greatest[0].front());
    EXPECT_EQ(branch.values.back(), 2);
    EXPECT_THAT(branch.periods, Each(isWithin(1e-9, 2 * pi)));
    EXPECT_THAT(branch.stabilities, Each(Stability::Stable));
    for (std::size_t k = 1; k < branch.values.size(); ++k) {
        EXPECT_NEAR(branch.greatest[0][k], std::sqrt(branch.values[k]), 1e-6);
        EXPECT_NEAR(branch.least[1][k], -std::sqrt(branch.values[k]), 1e-6);
        EXPECT_LT(branch.values[k] - branch.values[k - 1], 0.05);
    }
}

TEST(CycleBranches, TurnStableAtTheFoldOfBautinsForm) {
    for (const double b : {0.1, 0.9, 2.4}) {
        const BifurcationDiagram diagram = diagramOf(
            rotation("p + b*s - s^2", "p = -5; x(0) = 1; b = 1"), {"p", {-2, 1}}, {{"b", b}});
        const std::vector<SpecialPoint> points = cyclePointsOf(diagram);
        ASSERT_THAT(points, ElementsAre(isPoint(Type::CycleFold, -b * b / 4, 1e-8)));
        EXPECT_NEAR(points[0].state[0], std::sqrt(b / 2), 1e-6);
        EXPECT_THAT(stretchesOf(onlyBranchOf(diagram)),
                    ElementsAre(Stability::Unstable, Stability::Stable));
    }
}

TEST(CycleBranches, HaveThePublishedPeriodOfHarvestedPrey) {
    const CycleBranch branch = onlyBranchOf(diagramOf(harvested, {"p", {0, 0.685012}}));
    EXPECT_EQ(branch.values.back(), 0.685012);
    EXPECT_NEAR(branch.periods.back(), 12.3547, 1e-4);
}

TEST(CycleBranches, HaveHollingTannersPeriod) {
    const CycleBranch branch = onlyBranchOf(diagramOf("holling-tanner", {"r2", {0.05, 0.2}}));
    EXPECT_EQ(branch.values.back(), 0.05);
    EXPECT_THAT(branch.periods.back(), isWithin(1e-9, 96.33758246));
}

TEST(CycleBranches, FollowLorenzsUnstableCyclesToTheHomoclinicOrbits) {
    const BifurcationDiagram diagram = diagramOf("lorenz", {"rho", {0.1, 30}});
    const auto homoclinic = isPoint(Type::InfinitePeriod, 13.9265574, 1e-5, "grows without bound");
    EXPECT_THAT(cyclePointsOf(diagram), ElementsAre(homoclinic, homoclinic));
    EXPECT_THAT(diagram.cycles.at(0).stabilities, Each(Stability::Unstable));
}

TEST(CycleBranches, EndWhereEquilibriaAppearOnTheCycle) {
    const BifurcationDiagram diagram = diagramOf(
        "g = 1 - x^2 - y^2; x' = g*x - y*(p - y); y' = g*y + x*(p - y); p = 2; x(0) = 1; y(0) = 0",
        {"p", {0, 3}});
    EXPECT_THAT(cyclePointsOf(diagram), ElementsAre(isPoint(Type::InfinitePeriod, 1, 1e-5)));
    EXPECT_THAT(onlyBranchOf(diagram).periods.back(), isWithin(1e-8, 2 * pi / std::sqrt(8)));
}

TEST(CycleBranches, PassThroughCanardsFromOneHopfPointToTheOther) {
    for (const std::string speed : {"0.08", "0.005"}) {
        const BifurcationDiagram diagram =
            diagramOf("v' = v - v^3/3 - w + I; w' = " + speed +
                          "*(v + 0.7 - 0.8*w); I = 0.5; v(0) = 0; w(0) = 0",
                      {"I", {0, 2}});
        const CycleBranch branch = onlyBranchOf(diagram);
        EXPECT_THAT(stretchesOf(branch),
                    ElementsAre(Stability::Unstable, Stability::Stable, Stability::Unstable));
        // The model is symmetric about I = 0.875.
        EXPECT_NEAR(branch.values.front() + branch.values.back(), 1.75, 1e-8);
        EXPECT_EQ(branch.least[0].back(), branch.greatest[0].back());
        const std::vector<SpecialPoint> folds = cyclePointsOf(diagram);
        ASSERT_EQ(folds.size(), 2U);
        EXPECT_THAT(folds[1], isPoint(Type::CycleFold, 1.75 - folds[0].value, 1e-8, "Two cycles"));
    }
}

TEST(CycleBranches, FindOnlyTheFoldsInACanardOfThreeVariables) {
    const BifurcationDiagram diagram = diagramOf(
        "v' = v - v^3/3 - w + I; w' = 0.02*(v + 0.7 - 0.8*z); z' = 5*(w - z); I = 0.5; v(0) = 0;"
        "w(0) = 0; z(0) = 0",
        {"I", {0, 2}});
    const std::vector<SpecialPoint> folds = cyclePointsOf(diagram);
    ASSERT_THAT(folds, testing::SizeIs(2));
    EXPECT_THAT(folds, Each(testing::Field(&SpecialPoint::type, Type::CycleFold)));
    EXPECT_THAT(*folds[0].period, isWithin(1e-4, *folds[1].period));
}

TEST(CycleBranches, ResolveADeepTrough) {
    const CycleBranch branch = onlyBranchOf(diagramOf("rosenzweig-macarthur", {"K", {1, 30}}));
    const Example example("rosenzweig-macarthur", {{"K", 30}});
    const Cycle cycle = findCycle(example.system, example.conditions);
    EXPECT_LT(cycle.ranges.at(0).low, 1e-20);
    EXPECT_THAT(branch.least[0].back(), isWithin(1e-4, cycle.ranges[0].low));
    EXPECT_THAT(branch.periods.back(), isWithin(1e-7, cycle.period));
}

TEST(CycleBranches, KeepAConservedTotal) {
    const CycleBranch branch = onlyBranchOf(diagramOf(
        "g = p - x^2 - y^2; x' = g*x - y; y' = g*y + x; z' = y - g*x; p = -5; x(0) = 1; y(0) = 0;"
        "z(0) = 0.5",
        {"p", {-1, 1}}));
    EXPECT_THAT(branch.stabilities, Each(Stability::Stable));
    EXPECT_NEAR(branch.least[2].back(), 0.5, 1e-6);
    EXPECT_NEAR(branch.greatest[2].back(), 2.5, 1e-6);
}

TEST(CycleBranches, LocateATorusPoint) {
    const BifurcationDiagram diagram =
        diagramOf(rotation("p - s",
                           "u' = (2*s - 1.4)*u - 0.3*v; v' = (2*s - 1.4)*v + 0.3*u; p = -5;"
                           "x(0) = 1; u(0) = 0; v(0) = 0"),
                  {"p", {-1, 1}});
    EXPECT_THAT(cyclePointsOf(diagram), ElementsAre(isPoint(Type::Torus, 0.7, 1e-7, "torus")));
}

TEST(CycleBranches, LocateRosslersPeriodDoublings) {
    const auto first = isPoint(Type::PeriodDoubling, 2.83245, 1e-5, "twice the period");
    EXPECT_THAT(cyclePointsOf(diagramOf(rossler, {"c", {1, 4}})), ElementsAre(first));
    // From the doubled cycle, which ends on its parent.
    EXPECT_THAT(cyclePointsOf(diagramOf(rossler, {"c", {1, 4}}, {{"c", 3.5}})),
                ElementsAre(first, isPoint(Type::PeriodDoubling, 3.83736, 1e-5)));
}

TEST(CycleBranches, IncludeTheCycleThatTheStartValuesReach) {
    const CycleBranch branch = onlyBranchOf(diagramOf("van-der-pol", {"mu", {0.1, 5}}));
    EXPECT_EQ(branch.values.front(), 0.1);
    EXPECT_EQ(branch.values.back(), 5);
    EXPECT_NEAR(branch.periods.back(), 11.61223067, 1e-7);
}

TEST(CycleBranches, GoOnceRoundAClosedBranch) {
    const BifurcationDiagram diagram =
        diagramOf(rotation("0.04 - (s - 1)^2 - p^2", "p = 0; x(0) = 1.1"), {"p", {-1, 1}});
    EXPECT_THAT(cyclePointsOf(diagram), ElementsAre(isPoint(Type::CycleFold, -0.2, 1e-8),
                                                    isPoint(Type::CycleFold, 0.2, 1e-8)));
    const CycleBranch branch = onlyBranchOf(diagram);
    EXPECT_EQ(branch.values.front(), branch.values.back());
}

TEST(CycleBranches, OfALinearOscillatorAreNeutralAndAtOneValue) {
    const BifurcationDiagram diagram = diagramOf(rotation("p"), {"p", {-1, 2}});
    EXPECT_THAT(onlyBranchOf(diagram).values, Each(DoubleNear(0, 1e-9)));
    EXPECT_THAT(onlyBranchOf(diagram).stabilities, Each(Stability::Neutral));
    EXPECT_THAT(cyclePointsOf(diagram),
                ElementsAre(isPoint(Type::Stop, 0, 1e-9, "far outside the region")));
}

TEST(CycleBranches, StopWithAReasonWhereTheRatesAreUndefined) {
    const BifurcationDiagram diagram =
        diagramOf(rotation("p - s + 1e-30*log(1 - s)", "p = -5; x(0) = 0.1"), {"p", {-1, 2}});
    EXPECT_THAT(cyclePointsOf(diagram), ElementsAre(isPoint(Type::Stop, 1, 1e-4, "undefined")));
}

TEST(CycleBranches, AreAbsentFromMapsAndBeyondTheRange) {
    EXPECT_THAT(diagramOf("logistic-map", {"r", {1, 4}}).cycles, IsEmpty());
    EXPECT_THAT(diagramOf(rotation("p - s"), {"p", {-1, 0}}).cycles, IsEmpty());
}

TEST(CycleBranches, CanBeCancelled) {
    std::stop_source source;
    source.request_stop();
    const BifurcationDiagram diagram =
        diagramOf("fitzhugh-nagumo", {"I", {0, 2}}, {}, {.stop = source.get_token()});
    EXPECT_EQ(diagram.outcome.reason, Termination::Cancelled);
    EXPECT_THAT(diagram.cycles, IsEmpty());
}

TEST(CycleBranches, ARegionTooSmallToMeasureACycleInHasNone) {
    const Example model("x' = y; y' = a (1 - x^2) y - x; a = 1; x(0) = 1; y(0) = 0");
    const std::array<Range, 2> region{{{0, 5e-324}, {-3, 3}}};
    EXPECT_THAT(followCycles(model.system, model.conditions, {"a", {0, 1}}, region, {}).cycles,
                testing::IsEmpty());
}

BifurcationDiagram bareCyclesOf(const std::string& model, const ParameterRange& parameter) {
    const Example example(model);
    const std::vector<std::optional<Range>> none(example.conditions.start.size());
    const BifurcationDiagram steady =
        followAllEquilibria(example.system, example.conditions, parameter, none);
    return followCycles(example.system, example.conditions, parameter, steady.region, steady);
}

TEST(CycleBranches, ACanardIsNoInfinitePeriod) {
    const BifurcationDiagram diagram = bareCyclesOf(
        "X' = 0.0768*Y - 2.4e6*X*Y + 2.016*X - 4800*X^2; Y' = -0.0768*Y - 2.4e6*X*Y + 0.01*f*Z;"
        "Z' = 4.032*X - 0.02*Z; f = 1; X(0) = 1e-8; Y(0) = 1e-6; Z(0) = 1e-5; t in [0, 2000]",
        {"f", {0.2, 3}});
    EXPECT_THAT(cyclePointsOf(diagram),
                ElementsAre(isPoint(Type::CycleFold, 0.5027168, 1e-6, "Two cycles"),
                            isPoint(Type::CycleFold, 2.3954209, 1e-6, "Two cycles")));
}

TEST(CycleBranches, HodgkinAndHuxleyHaveThreeFoldsOfCycles) {
    const BifurcationDiagram diagram = bareCyclesOf(
        "V' = I - 120*m^3*h*(V - 50) - 36*n^4*(V + 77) - 0.3*(V + 54.4);"
        "m' = 0.1*(V + 40)/(1 - exp(-(V + 40)/10))*(1 - m) - 4*exp(-(V + 65)/18)*m;"
        "h' = 0.07*exp(-(V + 65)/20)*(1 - h) - h/(1 + exp(-(V + 35)/10));"
        "n' = 0.01*(V + 55)/(1 - exp(-(V + 55)/10))*(1 - n) - 0.125*exp(-(V + 65)/80)*n;"
        "I = 0; V(0) = -65; m(0) = 0.05; h(0) = 0.6; n(0) = 0.32",
        {"I", {0, 20}});
    std::vector<double> folds;
    for (const SpecialPoint& point : diagram.points) {
        if (point.type == Type::CycleFold) {
            folds.push_back(point.value);
        }
    }
    EXPECT_THAT(
        folds, ElementsAre(DoubleNear(6.26, 0.01), DoubleNear(7.85, 0.01), DoubleNear(7.92, 0.01)));
}

TEST(CycleBranches, AreFoundInVectorsOfEveryWidth) {
    for (const char* bits : {"128", "256"}) {
        const EnvironmentSetting width("MEANDER_VECTOR_BITS", bits);
        EXPECT_THAT(cyclePointsOf(diagramOf(rossler, {"c", {1, 4}})),
                    ElementsAre(isPoint(Type::PeriodDoubling, 2.83245, 1e-5)));
    }
}

TEST(CycleBranches, FollowARelaxationCycleThatDwarfsTheEquilibria) {
    const BifurcationDiagram diagram = bareCyclesOf(
        "x' = s*(y - x*y + x - 8.375e-6 x^2); y' = (f*z - y - x*y)/s; z' = 0.161 (x - z); s = "
        "77.27;"
        "f = 1; x(0) = 1; y(0) = 2; z(0) = 3",
        {"f", {0.9, 1.1}});
    const CycleBranch branch = onlyBranchOf(diagram);
    EXPECT_EQ(branch.values.front(), 0.9);
    EXPECT_EQ(branch.values.back(), 1.1);
    // Field and Noyes (1974) give 302.9 at f = 1.
    const auto at =
        std::ranges::min_element(branch.values, {}, [](double f) { return std::abs(f - 1); });
    EXPECT_NEAR(branch.periods[at - branch.values.begin()], 302.9, 0.1);
}

}  // namespace
}  // namespace meander
