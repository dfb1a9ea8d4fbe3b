#include <gmock/gmock.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "app/program.h"

namespace meander {
namespace {

using nlohmann::json;

/// Published models with no regions or axes. Their expected values were computed with SciPy.
std::vector<json> literature() {
    std::ifstream file(MEANDER_SOURCE "/tests/app/literature.jsonl");
    std::vector<json> models;
    for (std::string line; std::getline(file, line);) {
        models.push_back(json::parse(line));
    }
    return models;
}

bool agrees(double found, double expected, double share) {
    return std::abs(found - expected) <= share * std::abs(expected) + (expected == 0 ? 1e-9 : 0);
}

class Literature : public testing::TestWithParam<json> {
protected:
    [[nodiscard]] std::string output(std::vector<std::string> words) const {
        words.insert(words.begin() + 1, file_);
        return runProgram(MEANDER_CLI_PATH, words).out;
    }

    void expectLastRow(const json& expected) const {
        for (const auto& [name, value] : expected.items()) {
            const std::string table = output({"solve", "--columns", name});
            const double last = std::stod(table.substr(table.rfind(',') + 1));
            EXPECT_PRED3(agrees, last, value.get<double>(), 1e-4) << name;
        }
    }

    void expectEquilibria(const json& expected) const {
        const json found = json::parse(output({"equilibria", "--json"}))["equilibria"];
        EXPECT_EQ(found.size(), expected.size()) << found;
        for (const json& wanted : expected) {
            const auto isIt = [&](const json& equilibrium) {
                bool same = (equilibrium["stability"] == "stable") == wanted["stable"];
                for (const auto& [name, value] : wanted["state"].items()) {
                    same = same && agrees(equilibrium["state"][name], value, 1e-5);
                }
                return same;
            };
            EXPECT_EQ(std::count_if(found.begin(), found.end(), isIt), 1) << wanted;
        }
    }

    void expectPoints(const std::string& vary, const json& expected) const {
        json found = json::array();
        const json diagram = json::parse(output({"bifurcation", "--vary", vary, "--json"}));
        for (const json& point : diagram["points"]) {
            if (std::ranges::count(std::array{"fold", "branch", "hopf", "flip", "torus"},
                                   point["type"].get<std::string>()) > 0) {
                found.push_back({point["type"], point["value"]});
            }
        }
        ASSERT_EQ(found.size(), expected.size()) << found;
        for (std::size_t i = 0; i < found.size(); ++i) {
            EXPECT_EQ(found[i][0], expected[i][0]);
            EXPECT_PRED3(agrees, found[i][1].get<double>(), expected[i][1].get<double>(), 1e-5);
        }
    }

private:
    ScratchFolder folder_;
    std::string file_ = folder_.write("a.model", GetParam()["text"]);
};

TEST_P(Literature, TypedBareGivesTheIndependentValues) {
    const json& model = GetParam();
    expectLastRow(model.value("last", json::object()));
    if (model.contains("equilibria")) {
        expectEquilibria(model["equilibria"]);
    }
    if (model.contains("vary")) {
        expectPoints(model["vary"], model["points"]);
    }
    if (model.contains("period")) {
        const double period = json::parse(output({"cycle", "--json"}))["period"];
        EXPECT_PRED3(agrees, period, model["period"].get<double>(), 1e-5);
    }
}

INSTANTIATE_TEST_SUITE_P(Published, Literature, testing::ValuesIn(literature()),
                         [](const auto& each) { return std::string(each.param["name"]); });

}  // namespace
}  // namespace meander
