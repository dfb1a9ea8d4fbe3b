#include "analyses/fitting/likelihood.h"

#include <numbers>

#include "run/ensemble/ensemble.h"

namespace meander::fitting {
namespace {

/// Of the data's size: a perfect fit is given this scatter, so that its likelihood stays finite.
constexpr double leastScatter = 1e-15;

/// Sums over the samples of one experiment that have an `observe` line, or that have none.
struct ScoreSums {
    explicit ScoreSums(std::size_t values) : block{Point(values), Matrix(values, values)} {}

    void add(const Score& score, std::span<const Arguments> slopes) {
        const auto [byLocation, byBoth, bySpread] = score.information;
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            const double location = slopes[j][0] / score.unit;
            const double spread = slopes[j][1];
            block.slopes[j] +=
                score.slopes[0] * location + (spread != 0 ? score.slopes[1] * spread : 0);
            const double first = (byLocation * location + byBoth * spread) / score.unit;
            const double second = byBoth * location + bySpread * spread;
            for (std::size_t i = 0; i <= j; ++i) {
                block.information(j, i) += first * slopes[i][0] + second * slopes[i][1];
            }
        }
    }

    Likelihood::Block block;  ///< Only the lower triangle.
};

struct ExperimentSums {
    ScoreSums modelled{0};
    ScoreSums plain{0};
    bool completed = false;
    bool exact = true;
    std::uint64_t steps = 0;
    LossSum loss;
    double size = 0;  ///< Squared, of the modelled samples.
};

ExperimentSums sumsOf(const Study& study, std::size_t experiment, const Point& values,
                      const RunControl& control) {
    const Prediction made = study.predict(experiment, values, control, true);
    const std::size_t count = study.local().size();
    ExperimentSums sums{ScoreSums(count), ScoreSums(count), made.run.outcome.completed(),
                        made.exact, made.run.steps};
    const std::vector<Sample>& samples = study.experiments[experiment].samples;
    for (std::size_t i = 0; i < samples.size() && sums.completed; ++i) {
        const Score score = scoreOf(study, samples[i], made.arguments[i]);
        const bool plain = study.howOf(samples[i].series) == nullptr;
        ScoreSums& own = plain ? sums.plain : sums.modelled;
        own.add(score, std::span(made.slopes).subspan(i * count, count));
        sums.loss.add(study, samples[i], score);
        sums.size +=
            plain ? 0 : 1 + score.information[0] * std::pow(made.arguments[i][0] / score.unit, 2);
    }
    return sums;
}

}  // namespace

Score scoreOf(const Study& study, const Sample& sample, Arguments arguments) {
    const Observations::Series& series = study.data().series[sample.series];
    return scoreOf(study.distributionOf(sample.series), arguments, series.values[sample.row],
                   censoringOf(series, sample.row));
}

void LossSum::add(const Study& study, const Sample& sample, const Score& score) {
    if (study.howOf(sample.series) != nullptr) {
        modelled += score.loss;
        return;
    }
    modelled += study.logarithmic ? std::log(sample.value) : 0;
    plainSquares += score.residual * score.residual;
    plainSize += study.logarithmic ? 1 : sample.value * sample.value;
    ++plainCount;
}

LossSum& LossSum::operator+=(const LossSum& other) {
    modelled += other.modelled;
    plainSquares += other.plainSquares;
    plainSize += other.plainSize;
    plainCount += other.plainCount;
    return *this;
}

double LossSum::plainVariance() const {
    return plainCount == 0
               ? 1
               : std::max({plainSquares, leastScatter * leastScatter * plainSize, 1e-280}) /
                     plainCount;
}

double LossSum::total() const {
    return modelled + plainCount * (1 + std::log(2 * std::numbers::pi * plainVariance())) / 2;
}

Likelihood::Likelihood(const Study& study, const Point& values, const RunControl& control) {
    const auto sumsAt = [&](std::size_t k) { return sumsOf(study, k, values, control); };
    const std::vector<ExperimentSums> all =
        study.experiments.size() == 1
            ? std::vector{sumsAt(0)}
            : Ensemble{study.experiments.size(), control.supervision}.collect(
                  ExperimentSums(),
                  [&](const Ensemble::Member& member) { return sumsAt(member.number); });
    for (const ExperimentSums& sums : all) {
        steps += sums.steps;
    }
    if (!std::ranges::all_of(all, &ExperimentSums::completed)) {
        return;
    }
    LossSum sum;
    for (const ExperimentSums& sums : all) {
        sum += sums.loss;
        size += sums.size;
        exact &= sums.exact;
    }
    plainSquares = sum.plainSquares;
    plainVariance = sum.plainVariance();
    size = std::sqrt(size + sum.plainSize / plainVariance);
    loss = std::isfinite(sum.total()) ? sum.total() : HUGE_VAL;
    for (const ExperimentSums& sums : all) {
        Block& block = blocks.emplace_back(sums.modelled.block);
        const Block& plain = sums.plain.block;
        for (std::size_t j = 0; j < block.slopes.size(); ++j) {
            block.slopes[j] += plain.slopes[j] / plainVariance;
            for (std::size_t i = 0; i <= j; ++i) {
                block.information(i, j) = block.information(j, i) +=
                    plain.information(j, i) / plainVariance;
            }
        }
    }
}

Likelihood::Block Likelihood::joined(const Study& study) const {
    const std::size_t count = study.unknowns.size();
    Block whole{Point(count), Matrix(count, count)};
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        for (std::size_t j = 0; j < blocks[k].slopes.size(); ++j) {
            whole.slopes[study.placeOf(k, j)] += blocks[k].slopes[j];
            for (std::size_t i = 0; i < blocks[k].slopes.size(); ++i) {
                whole.information(study.placeOf(k, i), study.placeOf(k, j)) +=
                    blocks[k].information(i, j);
            }
        }
    }
    return whole;
}

}  // namespace meander::fitting
