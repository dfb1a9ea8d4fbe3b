#include "meander/catalogue.h"

#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "core/model/language/parsing.h"
#include "model/language/unicode.h"

namespace meander::parsing {
namespace {

std::size_t lengthOf(const std::string& text) {
    return language::decodeUtf8(text).size();
}

template <typename Named>
void expectShortLabels(const std::vector<Named>& list) {
    for (const Named& entry : list) {
        EXPECT_THAT(lengthOf(entry.label), testing::AllOf(testing::Gt(0), testing::Le(22)))
            << entry.name;
    }
}

TEST(Catalogue, EveryModelIsFreeOfDiagnosticsAndFullyDescribed) {
    for (const auto& [id, text] : builtInModels()) {
        SCOPED_TRACE(id);
        EXPECT_TRUE(parseModel(text).diagnostics.empty());
        const Model model = modelOf(text);
        EXPECT_THAT(lengthOf(model.title), testing::AllOf(testing::Gt(0), testing::Le(22)));
        EXPECT_THAT(lengthOf(model.about), testing::AllOf(testing::Gt(0), testing::Le(170)));
        EXPECT_EQ(model.method, Method::Auto);
        EXPECT_TRUE(model.dt.has_value());
        EXPECT_FALSE(model.presets.empty());
        expectShortLabels(model.variables);
        expectShortLabels(model.parameters);
        expectShortLabels(model.quantities);
    }
}

TEST(Catalogue, EveryStartLiesInTheRegionShown) {
    for (const auto& [id, text] : builtInModels()) {
        Model model = modelOf(text);
        model.presets.emplace_back();
        for (const Preset& preset : model.presets) {
            const Conditions conditions = model.conditions(preset.values);
            for (std::size_t i = 0; i < model.variables.size(); ++i) {
                const Variable& variable = model.variables[i];
                const Range region = preset.regions.contains(variable.name)
                                         ? preset.regions.at(variable.name)
                                         : variable.region.value();
                EXPECT_TRUE(region.contains(conditions.start[i])) << id << ": " << preset.name;
            }
        }
    }
}

TEST(Catalogue, EveryExactSolutionSatisfiesItsEquation) {
    for (const auto& [id, text] : builtInModels()) {
        const Model model = modelOf(text);
        if (!model.hasExactSolution || model.discrete) {
            continue;
        }
        std::vector<NodeId> exact;
        for (const auto& solution : model.dynamics->exactSolutions) {
            exact.push_back(solution.value());
        }
        const Conditions given = model.conditions();
        const double time = model.span.high / 3;
        const double step = time * 1e-5;
        const auto rates = model.dynamics->graph.evaluate(
            model.dynamics->rates, {time, atStart(model, exact, time), given.parameters});
        for (std::size_t i = 0; i < exact.size(); ++i) {
            const double rise =
                atStart(model, exact, time + step)[i] - atStart(model, exact, time - step)[i];
            EXPECT_NEAR(rise / (2 * step), rates[i], 1e-7 * std::abs(rates[i])) << id;
            EXPECT_DOUBLE_EQ(atStart(model, exact)[i], given.start[i]) << id;
        }
    }
}

TEST(Catalogue, GroupsStayTogetherAndIdsFindTheirModels) {
    std::set<std::string> groups;
    std::string current;
    for (const auto& [id, text] : builtInModels()) {
        const std::string group = modelOf(text).group;
        EXPECT_TRUE(groups.insert(group).second || group == current) << id;
        current = group;
        EXPECT_EQ(findBuiltInModel(id).value().text, text);
    }
    EXPECT_FALSE(groups.contains(""));
    EXPECT_FALSE(findBuiltInModel("unicorn").has_value());
}

}  // namespace
}  // namespace meander::parsing
