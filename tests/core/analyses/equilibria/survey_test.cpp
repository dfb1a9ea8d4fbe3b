#include <numbers>

#include "core/analyses/equilibria/search.h"
#include "meander/bifurcation.h"

namespace meander {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

const std::string shallowLake = "P' = L - 0.7*P + P^8/(1 + P^8); L = 0.1; P(0) = 0.1";
const std::string endemicSeir =
    "S' = mu*(N - S) - beta*S*I/N; E' = beta*S*I/N - (0.2 + mu)*E; I' = 0.2*E - (0.1 + mu)*I;"
    "N = 6e7; mu = 4e-5; beta = 0.5; S(0) = N; E(0) = 0; I(0) = 1";

EquilibriumSurvey surveyOf(const std::string& text) {
    const Example example(text);
    return surveyEquilibria(example.system, example.conditions);
}

BifurcationDiagram bareDiagramOf(const Example& example, const ParameterRange& parameter) {
    const std::vector<std::optional<Range>> none(example.conditions.start.size());
    return followAllEquilibria(example.system, example.conditions, parameter, none);
}

TEST(Survey, FindsStatesThatTheTrajectoryNeverNearsAndProvesThatThereAreNoOthers) {
    const EquilibriumSurvey survey = surveyOf("x' = -x*(x - 1e-6)*(x - 3e5); x(0) = 1e-9");
    EXPECT_THAT(survey.states, ElementsAre(ElementsAre(0), ElementsAre(isWithin(1e-9, 1e-6)),
                                           ElementsAre(isWithin(1e-9, 3e5))));
    EXPECT_TRUE(survey.complete);
    EXPECT_TRUE(survey.region[0].contains(3e5));
}

TEST(Survey, FindsTheEndemicStateBeforeTheOutbreakHasBegun) {
    const EquilibriumSurvey survey = surveyOf(endemicSeir);
    ASSERT_THAT(survey.states, SizeIs(2));
    EXPECT_THAT(survey.states[0][0], isWithin(1e-9, 6e7 * 0.20004 * 0.10004 / 0.1));
}

TEST(Survey, KeepsNegativePopulationsApartButNotNegativeCoordinates) {
    const EquilibriumSurvey dying = surveyOf("N' = -N*(1 + N); N(0) = 1");
    EXPECT_THAT(dying.states, ElementsAre(ElementsAre(0)));
    EXPECT_THAT(dying.negative, ElementsAre(ElementsAre(isWithin(1e-12, -1))));
    EXPECT_THAT(surveyOf("x' = -x*(1 + x); x(0) = 1").states, SizeIs(2));
    EXPECT_THAT(surveyOf("A' = A - A^3; A(0) = 0.1").states, SizeIs(3));
}

TEST(Survey, SaysWhichEquilibriaLieAcrossAPoleButNotAcrossARemovableOne) {
    const auto across = [](const std::string& text) {
        std::vector<bool> said;
        for (const Equilibrium& found : equilibriaOf(text).equilibria) {
            said.push_back(found.explanation.find("infinite between") != std::string::npos);
        }
        return said;
    };
    EXPECT_THAT(across("x' = (x - 0.3)*(x - 1.5)/(1.1 - x); x(0) = 0"), ElementsAre(false, true));
    EXPECT_THAT(across("x' = (1.5 - x)*(x - 1)/(1 - exp(1 - x)); x(0) = 0"), ElementsAre(false));
}

TEST(Survey, AnAngleGetsAFewTurns) {
    const EquilibriumSurvey survey = surveyOf("a'' = -sin(a) - 0.1 a'; a(0) = 0.1");
    ASSERT_THAT(survey.states, SizeIs(5));
    EXPECT_THAT(survey.states[4][0], isWithin(1e-9, 2 * std::numbers::pi));
}

TEST(Survey, ADiagramHasTheFoldsThatLieFarFromTheTrajectory) {
    const BifurcationDiagram diagram = bareDiagramOf(Example(shallowLake), {"L", {0, 1}});
    ASSERT_THAT(diagram.points, SizeIs(2));
    EXPECT_THAT(diagram.points[0].value, isWithin(1e-5, 0.0177356));
    EXPECT_THAT(diagram.points[1].value, isWithin(1e-6, 0.4366444));
}

TEST(Survey, AnEpidemicsDiagramHasItsThresholdAndNoNegativeInfections) {
    const BifurcationDiagram diagram = bareDiagramOf(Example(endemicSeir), {"beta", {0.01, 1}});
    ASSERT_THAT(diagram.points, SizeIs(1));
    EXPECT_THAT(diagram.points[0].value, isWithin(1e-7, 0.20004 * 0.10004 / 0.2));
    for (const EquilibriumBranch& branch : diagram.branches) {
        EXPECT_GE(std::ranges::min(branch.variables[2]), 0);
    }
}

TEST(Survey, EveryPartOfAPlaneOfTwoParametersHasItsStableStates) {
    const Example example("P' = L - s*P + P^8/(1 + P^8); L = 0.1; s = 0.7; P(0) = 0.1");
    const ParameterPlane plane =
        followAllInTwoParameters(example.system, example.conditions, {"L", {0.01, 2}},
                                 {"s", {0.2, 3}}, std::vector<std::optional<Range>>(1));
    std::vector<int> counts;
    counts.reserve(plane.regions.size());
    for (const auto& region : plane.regions) {
        counts.push_back(region.stableStates);
    }
    EXPECT_THAT(counts, testing::AllOf(testing::Contains(2), testing::Each(testing::AnyOf(1, 2))));
}

/// A built-in model with its regions, and the same without them.
class BareBuiltIn : public testing::TestWithParam<std::string> {
protected:
    BareBuiltIn() : dressed(GetParam()), bare(GetParam()) {
        Model model = dressed.system.model();
        for (Variable& variable : model.variables) {
            region.push_back(std::exchange(variable.region, std::nullopt).value());
        }
        bare.system = System(model);
        known = findEquilibria(dressed.system, dressed.conditions, region);
        starts = {dressed.conditions.start};
        for (const Equilibrium& equilibrium : known.equilibria) {
            // Another start would have other totals.
            if (equilibrium.stability == Stability::Stable && known.totals.empty()) {
                std::vector<double>& start = starts.emplace_back(equilibrium.state);
                for (std::size_t i = 0; i < start.size(); ++i) {
                    start[i] += 1e-3 * region[i].width();
                }
            }
        }
    }

    [[nodiscard]] bool areSame(std::span<const double> a, std::span<const double> b) const {
        for (std::size_t i = 0; i < region.size(); ++i) {
            if (std::abs(a[i] - b[i]) > 1e-4 * region[i].width()) {
                return false;
            }
        }
        return true;
    }

    Example dressed;
    Example bare;
    std::vector<Range> region;
    EquilibriumSet known;
    std::vector<std::vector<double>> starts;
};

TEST_P(BareBuiltIn, HasTheSameEquilibria) {
    for (const std::vector<double>& start : starts) {
        bare.conditions.start = start;
        const EquilibriumSurvey survey = surveyEquilibria(bare.system, bare.conditions);
        const EquilibriumSet found =
            findSurveyedEquilibria(bare.system, bare.conditions, survey.region, survey);
        EXPECT_EQ(found.continuum, known.continuum);
        for (const Equilibrium& wanted : known.equilibria) {
            EXPECT_EQ(std::ranges::count_if(found.equilibria,
                                            [&](const Equilibrium& other) {
                                                return areSame(wanted.state, other.state) &&
                                                       wanted.stability == other.stability;
                                            }),
                      1)
                << testing::PrintToString(wanted.state) << testing::PrintToString(start);
        }
    }
}

TEST_P(BareBuiltIn, HasTheSameSpecialPoints) {
    for (const Parameter& parameter : dressed.system.model().parameters) {
        const ParameterRange varied{parameter.name, parameter.range};
        const BifurcationDiagram wanted =
            followEquilibria(dressed.system, dressed.conditions, varied, region);
        for (const std::vector<double>& start : starts) {
            bare.conditions.start = start;
            const BifurcationDiagram found = bareDiagramOf(bare, varied);
            for (const SpecialPoint& point : wanted.points) {
                const auto isIt = [&](const SpecialPoint& other) {
                    return other.type == point.type && areSame(point.state, other.state) &&
                           std::abs(other.value - point.value) < 1e-6 * varied.range.width();
                };
                EXPECT_TRUE(point.type == SpecialPoint::Type::Stop ||
                            std::ranges::count_if(found.points, isIt) == 1)
                    << parameter.name << ": " << point.explanation
                    << testing::PrintToString(point.state) << testing::PrintToString(start);
            }
        }
    }
}

std::vector<std::string> autonomousBuiltIns() {
    std::vector<std::string> ids;
    for (const BuiltInModel& builtIn : builtInModels()) {
        if (!parseModel(builtIn.text).model.value().timeDependent) {
            ids.emplace_back(builtIn.id);
        }
    }
    return ids;
}

INSTANTIATE_TEST_SUITE_P(Survey, BareBuiltIn, testing::ValuesIn(autonomousBuiltIns()),
                         [](const auto& entry) {
                             std::string name = entry.param;
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

}  // namespace
}  // namespace meander
