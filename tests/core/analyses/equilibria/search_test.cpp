#include "core/analyses/equilibria/search.h"

#include <sstream>

namespace meander {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Equilibria, ThoseOfTheBuiltInModelsAreProved) {
    EXPECT_EQ(summaryOf("logistic"), "0 node unstable; 800 node stable; complete");
    EXPECT_EQ(summaryOf("pond"), "18750 node unstable; complete");
    EXPECT_EQ(summaryOf("schaefer"), "0.1127017 node unstable; 0.8872983 node stable; complete");
    EXPECT_EQ(summaryOf("fishery-threshold"),
              "3.269769e-05 node unstable; 1.263245 node stable; 1.590258 node unstable; "
              "2.445546 node stable; complete");
    EXPECT_EQ(summaryOf("budworm", {{"r", 0.5886}}),
              "0 node unstable; 1.206948 node stable; 1.24847 node unstable; 4.844582 node stable; "
              "complete");
    EXPECT_EQ(summaryOf("competition"), "0 0 node unstable; 4.08 5 saddle unstable; complete");
    EXPECT_EQ(summaryOf("herring"), "250000 24.35667 spiral stable; complete");
    EXPECT_EQ(summaryOf("two-prey-one-predator"),
              "0 0 0 saddle unstable; 0 1000 0 saddle unstable; 300 500 50 spiral stable; "
              "400 0 120 saddle unstable; 1000 0 0 saddle unstable; complete");
}

TEST(Equilibria, AFoldIsResolvedFromBothSides) {
    EXPECT_EQ(summaryOf("schaefer", {{"Y", 0.25 - 1e-12}}),
              "0.499999 node unstable; 0.500001 node stable; complete");
    EXPECT_EQ(summaryOf("schaefer", {{"Y", 0.25}}), "0.5 degenerate undecided; open");
    EXPECT_EQ(summaryOf("schaefer", {{"Y", 0.25 + 1e-12}}), "complete");
}

TEST(Equilibria, TheEdgeCountsAndWhatLiesBeyondItDoesNot) {
    EXPECT_EQ(summaryOf("x' = sin(x); x in [0, pi]"),
              "0 node unstable; 3.141593 node stable; complete");
    EXPECT_EQ(summaryOf("x' = x + 1e-12; x in [0, 1]"), "complete");
    EXPECT_EQ(summaryOf("x' = x^2.5 - x; x in [0, 2]"), "0 node stable; 1 node unstable; complete");
}

TEST(Equilibria, TwelveDecadesDoNotMatter) {
    EXPECT_EQ(summaryOf("x' = x*(x - 1e-6)*(x - 1e6); x in [0, 2e6]"),
              "0 node unstable; 1e-06 node stable; 1000000 node unstable; complete");
    EXPECT_EQ(summaryOf("x' = 1e6 - x - 1e12*y; y' = x/1e12 - y; x in [0, 1e6]; y in [0, 1e-6]"),
              "500000 5e-07 spiral stable; complete");
}

TEST(Equilibria, AMultipleRootIsReportedOnce) {
    EXPECT_EQ(summaryOf("x' = x^3"), "0 degenerate undecided; open");
    EXPECT_EQ(summaryOf("x' = -x^2; x in [0, 1]"), "0 degenerate undecided; open");
    EXPECT_EQ(summaryOf("x' = x^3 - x^2 + x/3 - 1/27; y' = x^2 - y; x in [0, 1]; y in [0, 1]"),
              "0.3333333 0.1111111 degenerate undecided; open");
    EXPECT_THAT(equilibriaOf("x' = x^3").remark, HasSubstr("x = 0 is not a simple crossing"));
}

TEST(Equilibria, PolesJumpsAndFadedRatesAreNotEquilibria) {
    EXPECT_EQ(summaryOf("holling-tanner"),
              "77.44893 46.46936 spiral unstable; 800 0 saddle unstable; open");
    EXPECT_EQ(equilibriaOf("holling-tanner").remark,
              "There may be others: the rates are 0/0 or otherwise undefined near X = 0, Y = 0.");
    EXPECT_EQ(summaryOf("x' = 1/(x - 1)"), "complete");
    EXPECT_EQ(summaryOf("x' = tan(x)"), "0 node unstable; open");
    EXPECT_EQ(summaryOf("x' = -sign(x)"), "open");
    EXPECT_EQ(summaryOf("x' = x*exp(-x); x in [0, 2000]"), "0 node unstable; complete");
    EXPECT_EQ(summaryOf("x' = 1 - tanh(x); x in [0, 100]"), "open");
}

TEST(Equilibria, KinksAndTheEdgesOfDomainsAreHandled) {
    EXPECT_EQ(summaryOf("x' = abs(x) - 1"), "-1 node stable; 1 node unstable; complete");
    EXPECT_EQ(summaryOf("x' = max(-x, -2*x)"), "0 node stable; complete");
    EXPECT_EQ(summaryOf("x' = if(x < 0, -x, -2*x)"), "0 node stable; open");
    EXPECT_EQ(summaryOf("x' = sqrt(x) - x"), "0 degenerate undecided; 1 node stable; open");
}

TEST(Equilibria, TheSearchKeepsToConservedTotals) {
    EXPECT_EQ(summaryOf("sis"), "625 1575 node stable; 2200 0 node unstable; complete");
    const EquilibriumSet enzyme = equilibriaOf(
        "S' = -2*S*E + C; E' = -2*S*E + C + k*C; C' = 2*S*E - (1 + k)*C; P' = k*C; k = 0.3; "
        "S(0) = 1.5; E(0) = 1; C(0) = 0; P(0) = 0; S in [0, 2]; E in [0, 2]; C in [0, 2]");
    ASSERT_EQ(enzyme.totals.size(), 2U);
    EXPECT_EQ(enzyme.totals[0].formula, "E + C");
    EXPECT_EQ(enzyme.totals[1].formula, "S + C + P");
    EXPECT_EQ(enzyme.totals[1].value, 1.5);
    ASSERT_EQ(enzyme.equilibria.size(), 1U);
    EXPECT_THAT(enzyme.equilibria[0].state, ElementsAre(0, 1, 0, 1.5));
    EXPECT_EQ(enzyme.equilibria[0].eigenpairs.size(), 2U);
    EXPECT_EQ(equilibriaOf("A' = B - A; B' = (A - B)/v; v = 4").totals.at(0).formula, "0.25 A + B");
}

TEST(Equilibria, ATotalThatIsOnlyNearlyConservedIsNone) {
    EXPECT_TRUE(equilibriaOf("S' = 0.1 - S*I - 0.1*S; I' = S*I - 0.1*I").totals.empty());
    EXPECT_TRUE(equilibriaOf("x' = y - x; y' = x - y - 1e-20*y").totals.empty());
    EXPECT_TRUE(equilibriaOf("x' = y - x; y' = x - y + max(0, x - 1000)").totals.empty());
}

TEST(Equilibria, ALineIsTracedWithItsStability) {
    const EquilibriumSet found = equilibriaOf("sir");
    EXPECT_TRUE(found.continuum && !found.complete && found.equilibria.empty());
    ASSERT_EQ(found.curves.size(), 1U);
    const auto& [states, stabilities] = found.curves[0];
    EXPECT_NEAR(states.front()[0], 0, 1e-9);
    EXPECT_NEAR(states.back()[0], 2200, 1e-9);
    for (std::size_t k = 0; k < states.size(); ++k) {
        EXPECT_EQ(states[k][1], 0);
        EXPECT_EQ(stabilities[k], states[k][0] < 625 ? Stability::Stable : Stability::Unstable);
    }
    EXPECT_EQ(summaryOf("shared-capacity"),
              "0 333.3333 66.66667 spiral stable; 307.6923 0 61.53846 saddle unstable; continuum");
}

TEST(Equilibria, CurvesMayCloseOrCrossAndASurfaceHasNone) {
    const EquilibriumSet ring = equilibriaOf("x' = x*(1 - x^2 - y^2); y' = y*(1 - x^2 - y^2)");
    EXPECT_EQ(ring.equilibria.size(), 1U);
    ASSERT_EQ(ring.curves.size(), 1U);
    EXPECT_EQ(ring.curves[0].states.front(), ring.curves[0].states.back());
    for (const std::vector<double>& state : ring.curves[0].states) {
        EXPECT_NEAR(std::hypot(state[0], state[1]), 1, 1e-12);
    }
    EXPECT_EQ(equilibriaOf("x' = x*y; y' = x^2*y").curves.size(), 2U);
    EXPECT_EQ(equilibriaOf("x' = 0").curves.size(), 1U);
    const EquilibriumSet plane = equilibriaOf("x' = 0; y' = 0");
    EXPECT_TRUE(plane.continuum && plane.curves.empty() && plane.equilibria.empty());
}

std::string ringOf(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += fmt::format("x{0}' = 1 - x{0}^2 + 0.1*(x{1} - x{0}); x{0} in [0, 2];", i,
                            (i + 1) % count);
    }
    return text;
}

TEST(Equilibria, AVeryLargeModelGetsNeitherProofNorType) {
    const EquilibriumSet found = equilibriaOf(ringOf(301));
    EXPECT_THAT(found.remark, HasSubstr("more than 200 variables"));
    ASSERT_EQ(found.equilibria.size(), 1U);
    EXPECT_THAT(found.equilibria[0].state, testing::Each(isWithin(1e-12, 1)));
    EXPECT_EQ(found.equilibria[0].type, EquilibriumType::Unknown);
    EXPECT_EQ(found.equilibria[0].stability, Stability::Stable);
}

TEST(Equilibria, ACancelledSearchClaimsNothing) {
    std::stop_source source;
    const EquilibriumSet found =
        equilibriaOf(ringOf(50), {}, {source.get_token(), [&](double) { source.request_stop(); }});
    EXPECT_EQ(found.outcome.reason, Termination::Cancelled);
    EXPECT_FALSE(found.complete);
}

TEST(Equilibria, BadInputIsNamed) {
    EXPECT_THAT([] { return equilibriaOf("schaefer-seasonal"); }, isRefused("depend on t itself"));
    const Example example("logistic");
    const auto searchIn = [&](const std::vector<Range>& region) {
        return [&example, region] {
            return findEquilibria(example.system, example.conditions, region);
        };
    };
    EXPECT_THAT(searchIn({}), isRefused("has 0 ranges"));
    EXPECT_THAT(searchIn({Range{1, 0}}), isRefused("range of X"));
}

TEST(Equilibria, AreWrittenAsCsv) {
    std::ostringstream out;
    writeEquilibriaCsv(out, Example("x' = 1 - x").system.model(), equilibriaOf("x' = 1 - x"));
    EXPECT_EQ(out.str(),
              "x,type,stability,eigenvalue 1 real,eigenvalue 1 imaginary\n1,node,stable,-1,0\n");
}

}  // namespace
}  // namespace meander
