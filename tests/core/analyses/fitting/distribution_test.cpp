#include "analyses/fitting/distribution.h"

#include <gmock/gmock.h>

#include "core/example.h"

namespace meander::fitting {
namespace {

using enum ObservationModel::Distribution;

struct Arising {
    Distribution distribution;
    Arguments arguments;
};

constexpr std::array<Arising, 4> arisingCounts{{{Poisson, {6.5, 0}},
                                                {NegativeBinomial, {6.5, 2.2}},
                                                {NegativeBinomial, {6.5, 3e4}},
                                                {Binomial, {0.3, 20}}}};

TEST(Distributions, GiveKnownDensities) {
    EXPECT_NEAR(scoreOf(Normal, {1, 2}, 3).loss, 0.5 + std::log(2 * std::sqrt(2 * M_PI)), 1e-14);
    EXPECT_NEAR(scoreOf(LogNormal, {5, 1}, 5).loss, std::log(5 * std::sqrt(2 * M_PI)), 1e-14);
    EXPECT_NEAR(scoreOf(Poisson, {2, 0}, 3).loss, -std::log(8 * std::exp(-2) / 6), 1e-14);
    EXPECT_NEAR(scoreOf(NegativeBinomial, {1, 1}, 3).loss, std::log(16), 1e-14);
    EXPECT_NEAR(scoreOf(NegativeBinomial, {2, 1e15}, 3).loss, scoreOf(Poisson, {2, 0}, 3).loss,
                1e-12);
    EXPECT_NEAR(scoreOf(Binomial, {0.5, 4}, 1).loss, std::log(4), 1e-14);
    EXPECT_NEAR(scoreOf(Normal, {0, 1}, 1.959963984540054, Censoring::Above).loss, std::log(40),
                1e-12);
    EXPECT_NEAR(scoreOf(Normal, {0, 1}, -40, Censoring::Below).loss, 804.6084420137538, 1e-9);
}

TEST(Distributions, ChancesAddUpToOneAndToTheirTailsAndGiveTheInformation) {
    for (const auto& [distribution, arguments] : arisingCounts) {
        double total = 0;
        double information = 0;
        for (int count = 0; count <= (distribution == Binomial ? 20 : 300); ++count) {
            if (count > 0 && count < 12) {
                EXPECT_NEAR(
                    std::exp(-scoreOf(distribution, arguments, count, Censoring::Below).loss),
                    total, 1e-10);
                EXPECT_NEAR(
                    std::exp(-scoreOf(distribution, arguments, count - 1, Censoring::Above).loss),
                    1 - total, 1e-10);
            }
            const Score score = scoreOf(distribution, arguments, count);
            total += std::exp(-score.loss);
            information += std::exp(-score.loss) * score.slopes[0] * score.slopes[0];
        }
        EXPECT_NEAR(total, 1, 1e-10);
        EXPECT_THAT(scoreOf(distribution, arguments, 1).information[0],
                    isWithin(1e-9, information));
    }
}

TEST(Distributions, SlopesAreThoseOfTheLoss) {
    std::vector<Arising> all(arisingCounts.begin(), arisingCounts.end());
    all.insert(all.end(), {{Normal, {3, 1.5}}, {LogNormal, {7, 0.4}}});
    for (const auto& [distribution, arguments] : all) {
        for (const Censoring censoring : {Censoring::None, Censoring::Below, Censoring::Above}) {
            const Score score = scoreOf(distribution, arguments, 5, censoring);
            for (std::size_t k = 0; k < (distribution == Poisson ? 1U : 2U); ++k) {
                Arguments above = arguments;
                Arguments below = arguments;
                above.at(k) *= 1 + 1e-5;
                below.at(k) *= 1 - 1e-5;
                const double difference = (scoreOf(distribution, above, 5, censoring).loss -
                                           scoreOf(distribution, below, 5, censoring).loss) /
                                          2e-5;
                EXPECT_NEAR(score.slopes.at(k) * arguments.at(k) / (k == 0 ? score.unit : 1),
                            difference, 1e-6)
                    << static_cast<int>(distribution) << ' ' << static_cast<int>(censoring) << ' '
                    << k;
            }
        }
    }
}

TEST(Distributions, PredictionsAreTheQuantilesAndWidenWithDoubt) {
    EXPECT_EQ(predictionInterval(Poisson, {10, 0}, 0, 1.96), (Range{4, 17}));
    EXPECT_EQ(predictionInterval(Binomial, {0.5, 100}, 0, 1.96), (Range{40, 60}));
    EXPECT_EQ(predictionInterval(NegativeBinomial, {1, 1}, 0, 1.96), (Range{0, 5}));
    EXPECT_EQ(predictionInterval(Normal, {1, 3}, 4, 2), (Range{-9, 11}));
    EXPECT_THAT(predictionInterval(Poisson, {1e4, 0}, 100, 1.96).width(),
                isWithin(0.02, 3.92 * std::sqrt(2e4)));
}

TEST(Distributions, ImpossibleArgumentsHaveNoLoss) {
    for (const auto& [distribution, arguments] : {Arising{Poisson, {-1, 0}},
                                                  {Normal, {0, 0}},
                                                  {LogNormal, {-1, 1}},
                                                  {NegativeBinomial, {1, -1}},
                                                  {Binomial, {1.1, 9}},
                                                  {Binomial, {0.5, 4}}}) {
        EXPECT_FALSE(std::isfinite(scoreOf(distribution, arguments, 5).loss));
    }
}

}  // namespace
}  // namespace meander::fitting
