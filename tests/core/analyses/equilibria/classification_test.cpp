#include "core/analyses/equilibria/search.h"

namespace meander {
namespace {

using testing::HasSubstr;

Equilibrium onlyEquilibriumOf(const std::string& idOrText) {
    const EquilibriumSet found = equilibriaOf(idOrText);
    EXPECT_EQ(found.equilibria.size(), 1U);
    return found.equilibria.at(0);
}

TEST(Classification, SlowModesAreNotTakenForLevelOnes) {
    const Equilibrium herring = onlyEquilibriumOf("herring");
    EXPECT_THAT(herring.eigenpairs[0].value.real(), isWithin(1e-9, -0.003124999997261881));
    EXPECT_THAT(herring.eigenpairs[0].value.imag(), isWithin(1e-9, 0.05796189110457243));
    const Equilibrium stiff = onlyEquilibriumOf("x' = 1e9*(y - x); y' = 1e-9*(1 - y - x)");
    EXPECT_THAT(stiff.eigenpairs[0].value.real(), isWithin(1e-9, -2e-9));
    EXPECT_EQ(stiff.stability, Stability::Stable);
    EXPECT_EQ(summaryOf("x' = y; y' = -x - 1e-11*y"), "0 0 spiral stable; complete");
}

TEST(Classification, EigenvectorsBelongToTheJacobian) {
    for (const char* id : {"herring", "sis", "two-prey-one-predator"}) {
        for (const Equilibrium& equilibrium : equilibriaOf(id).equilibria) {
            for (const auto& [value, vector] : equilibrium.eigenpairs) {
                for (std::size_t i = 0; i < vector.size(); ++i) {
                    std::complex<double> image;
                    for (std::size_t j = 0; j < vector.size(); ++j) {
                        image += equilibrium.jacobian[i][j] * vector[j];
                    }
                    EXPECT_LT(std::abs(image - value * vector[i]), 1e-12) << id;
                }
            }
        }
    }
}

TEST(Classification, ARepeatedEigenvalueMakesANode) {
    EXPECT_EQ(summaryOf("x' = -x; y' = -y"), "0 0 node stable; complete");
    EXPECT_EQ(summaryOf("x' = y; y' = -0.09*x - 0.6*y"), "0 0 node stable; complete");
    EXPECT_EQ(summaryOf("x' = y; y' = z; z' = -x - 3*y - 3*z"), "0 0 0 node stable; complete");
}

TEST(Classification, ACentreIsNeutralOnlyWithEvidence) {
    EXPECT_EQ(summaryOf("oscillator"), "0 0 centre neutral; complete");
    EXPECT_EQ(summaryOf("lotka-volterra"), "0 0 saddle unstable; 100 100 centre neutral; complete");
    EXPECT_EQ(summaryOf("x' = y; y' = -sin(x)"), "0 0 centre neutral; complete");
    EXPECT_EQ(summaryOf("x' = -y - x^3; y' = x - y^3"), "0 0 centre undecided; complete");
    EXPECT_EQ(summaryOf("x' = y; y' = -x - 1e-3*y^5"), "0 0 centre undecided; complete");
    EXPECT_THAT(onlyEquilibriumOf("x' = -y - x^3; y' = x - y^3").explanation,
                HasSubstr("Linearisation cannot decide"));
}

TEST(Classification, OneGrowingModeMakesADegeneratePointUnstable) {
    EXPECT_EQ(summaryOf("x' = x^2; y' = y"), "0 0 degenerate unstable; open");
}

TEST(Classification, ASlopeWhoseFormulaIsZeroOverZeroTakesItsLimit) {
    EXPECT_EQ(summaryOf("g = 1 - sqrt(x^2 + y^2); x' = g*x - y; y' = g*y + x"),
              "0 0 spiral unstable; open");
}

TEST(Classification, FixedPointsAreJudgedByModulus) {
    const std::string map = "x[n+1] = r*x[n]*(1 - x[n]); r = 2.8; x[0] = 0.2";
    EXPECT_EQ(summaryOf(map), "0 node unstable; 0.6428571 node stable; complete");
    EXPECT_EQ(summaryOf(map, {{"r", 3}}),
              "0 node unstable; 0.6666667 degenerate undecided; complete");
    EXPECT_EQ(summaryOf(map, {{"r", 4}}), "0 node unstable; 0.75 node unstable; complete");
    EXPECT_EQ(equilibriaOf(map, {{"r", 4}}).equilibria.at(1).explanation,
              "Nearby solutions move away, changing sides at each step. Their distance doubles "
              "every step.");
}

TEST(Classification, TheExplanationUsesTheUnitOfTime) {
    EXPECT_EQ(onlyEquilibriumOf("herring").explanation,
              "Nearby solutions spiral in, one turn every 108 years. Their distance halves every "
              "222 years.");
}

}  // namespace
}  // namespace meander
