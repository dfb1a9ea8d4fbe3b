#include <gmock/gmock.h>

#include <random>

#include "core/analyses/fitting/tabled.h"
#include "numerics/mapped.h"

// For ./run study.
namespace meander {
namespace {

using Draw = std::function<double(double expected, std::mt19937_64& engine)>;

/// Draws data at the rows of the table from the true values, and fits them from the text's.
void expectCoverage(Tabled study, Assignments truth, const Assignments& derived, const Draw& draw) {
    constexpr int sets = 400;
    const System& system = study.example.system;
    const std::vector<double> expected =
        measureMisfit(system, system.model().conditions(truth), study.data).expected[0];
    const std::vector<std::string> free =
        mapped(truth, [](const auto& entry) { return entry.first; });
    truth.insert(derived.begin(), derived.end());
    std::map<std::string, int> held;
    for (int set = 0; set < sets; ++set) {
        std::mt19937_64 engine(set);
        study.data.series[0].values =
            mapped(expected, [&](double mean) { return draw(mean, engine); });
        const Fit found = study.fitted(free, true);
        for (const auto& [name, value] : truth) {
            const Profile* profile = found.profileOf(name);
            held[name] += profile != nullptr && profile->low.value_or(value) <= value &&
                                  value <= profile->high.value_or(value)
                              ? 1
                              : 0;
        }
    }
    for (const auto& [name, count] : held) {
        fmt::print("{}: {} of {}\n", name, count, sets);
        EXPECT_THAT(100.0 * count / sets, testing::AllOf(testing::Ge(92), testing::Le(98))) << name;
    }
}

double poissonDraw(double mean, std::mt19937_64& engine) {
    return std::poisson_distribution<int>(mean)(engine);
}

TEST(Coverage95, DISABLED_WeeklyPoissonCases) {
    expectCoverage({std::string(weeklySir) + "observe cases ~ poisson(change(C))", weeklyCases},
                   {{"beta", 0.42}, {"gamma", 0.25}}, {{"R0", 1.68}}, poissonDraw);
}

TEST(Coverage95, DISABLED_WeeklyNegativeBinomialCases) {
    std::string weeks = "day,cases";
    for (int week = 1; week <= 30; ++week) {
        weeks += fmt::format(";{},1", 7 * week);
    }
    expectCoverage(
        {std::string(weeklySir) + "k = 3; observe cases ~ negbinomial(change(C), k)", weeks},
        {{"beta", 0.3}, {"gamma", 0.2}, {"k", 10}}, {{"R0", 1.5}},
        [](double mean, std::mt19937_64& engine) {
            return poissonDraw(std::gamma_distribution(10.0, mean / 10)(engine), engine);
        });
}

TEST(Coverage95, DISABLED_LogNormalIndex) {
    std::string years = "t,C,index";
    for (int year = 0; year < 40; ++year) {
        years += fmt::format(";{},{},1", year, year < 18 ? 12 + year : 12);
    }
    expectCoverage({"input C; B[t+1] = B[t] + r*B[t]*(1 - B[t]/K) - C[t]; B[0] = K; r = 0.4; K = "
                    "300; q = 0.2; s = 0.3; "
                    "MSY = r*K/4; t in [0, 39]; observe index ~ lognormal(q*B, s)",
                    years},
                   {{"r", 0.32}, {"K", 240}, {"q", 0.26}, {"s", 0.12}}, {{"MSY", 19.2}},
                   [](double median, std::mt19937_64& engine) {
                       return median * std::lognormal_distribution(0.0, 0.12)(engine);
                   });
}

}  // namespace
}  // namespace meander
