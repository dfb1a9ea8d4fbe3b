#include "analyses/fitting/problem.h"

#include <algorithm>
#include <cmath>

namespace meander::fitting {

double Problem::Scale::at(double value) const {
    return kind == Kind::Linear
               ? value
               : (kind == Kind::Logarithmic ? std::log(value) : std::asinh(value / knee));
}

double Problem::Scale::slopeAt(double value) const {
    return kind == Kind::Linear ? 1
                                : 1 / (kind == Kind::Logarithmic ? value : std::hypot(value, knee));
}

Problem::Problem(const Study& source, std::vector<std::size_t> chosen,
                 std::vector<std::size_t> free, Point start)
    : study(&source),
      experiments(std::move(chosen)),
      moved(std::move(free)),
      held(std::move(start)),
      unknowns(first().unknowns.only(moved, held)),
      scales_(mapped(first().predictor->channels,
                     [&](const Channel& channel) { return scaleOf(channel); })) {}

Problem::Scale Problem::scaleOf(const Channel& channel) const {
    const ObservationModel* how = channel.how;
    const bool logarithmic =
        how == nullptr ? study->logarithmic : how->distribution == Distribution::LogNormal;
    if (logarithmic || study->isLeastSquares()) {
        return {logarithmic ? Scale::Kind::Logarithmic : Scale::Kind::Linear};
    }
    double greatest = 0;
    for (const std::size_t experiment : experiments) {
        for (const Sample& sample : study->experiments[experiment].samples) {
            greatest = std::max(greatest, &first().channelOf(sample.series) == &channel
                                              ? std::abs(sample.value)
                                              : 0);
        }
    }
    // Small values count for more than their size, but the noise round zero must not rule.
    if (how != nullptr && how->counts()) {
        return {Scale::Kind::NearlyLogarithmic, std::max(2.0, greatest / 100)};
    }
    return {Scale::Kind::NearlyLogarithmic, greatest > 0 ? greatest / 5 : 1};
}

std::vector<Sample> Problem::samples() const {
    std::vector<Sample> all;
    for (const std::size_t experiment : experiments) {
        const std::vector<Sample>& own = study->experiments[experiment].samples;
        all.insert(all.end(), own.begin(), own.end());
    }
    if (experiments.size() > 1) {
        std::ranges::sort(all, {}, [](const Sample& sample) {
            return std::tuple(sample.time, sample.series, sample.row);
        });
    }
    for (Sample& sample : all) {
        sample.value = scaleOf(sample).at(sample.value);
    }
    return all;
}

double Problem::sizeOf(Samples samples) const {
    double sum = 0;
    for (const Sample& sample : samples) {
        sum += scaleOf(sample).kind == Scale::Kind::Linear ? sample.value * sample.value : 1;
    }
    return std::sqrt(sum);
}

Point Problem::localValues(const Point& values) const {
    Point all = held;
    for (std::size_t j = 0; j < moved.size(); ++j) {
        all[moved[j]] = values[j];
    }
    return all;
}

template <class Take>
std::uint64_t Problem::predictAll(const Point& values, Samples samples, const RunControl& control,
                                  bool withSlopes, const Take& take) const {
    const Point local = localValues(values);
    const bool several = experiments.size() > 1;
    std::uint64_t steps = 0;
    for (const std::size_t experiment : experiments) {
        std::vector<std::size_t> places;
        for (std::size_t i = 0; several && i < samples.size(); ++i) {
            places.insert(places.end(),
                          study->data().series[samples[i].series].group == experiment ? 1 : 0, i);
        }
        const std::vector<Sample> own = mapped(places, [&](std::size_t i) { return samples[i]; });
        const Prediction made = study->experiments[experiment].predict(
            local, study->data(), several ? own : samples, control, withSlopes);
        for (std::size_t i = 0; i < made.arguments.size(); ++i) {
            take(several ? places[i] : i, made.arguments[i],
                 withSlopes ? &made.slopes[i * local.size()] : nullptr);
        }
        steps = std::max(steps, made.run.steps);
    }
    return steps;
}

namespace {

/// What lies beyond a limit agrees with it.
bool isBeyondLimit(const Study& study, const Sample& sample, double centre) {
    const Observations::Series& series = study.data().series[sample.series];
    const Censoring censoring = censoringOf(series, sample.row);
    return censoring != Censoring::None &&
           (censoring == Censoring::Below ? centre < series.values[sample.row]
                                          : centre > series.values[sample.row]);
}

}  // namespace

std::uint64_t Problem::residuals(const Point& values, Samples samples, const RunControl& control,
                                 std::span<double> results) const {
    return predictAll(values, samples, control, false,
                      [&](std::size_t i, Arguments arguments, const Arguments* /*slopes*/) {
                          const double centre =
                              centreOf(study->distributionOf(samples[i].series), arguments);
                          results[i] = isBeyondLimit(*study, samples[i], centre)
                                           ? 0
                                           : scaleOf(samples[i]).at(centre) - samples[i].value;
                      });
}

void Problem::jacobian(const Point& values, Samples samples, const RunControl& control,
                       std::span<double> columns, std::size_t stride) const {
    // In a search the slopes only point the way: each step is judged by the residuals.
    RunControl rough = control;
    rough.followsTroughs = control.tolerance < 1e-8;
    predictAll(values, samples, rough, true,
               [&](std::size_t i, Arguments arguments, const Arguments* slopes) {
                   const Distribution distribution = study->distributionOf(samples[i].series);
                   const double centre = centreOf(distribution, arguments);
                   const double factor = isBeyondLimit(*study, samples[i], centre)
                                             ? 0
                                             : scaleOf(samples[i]).slopeAt(centre);
                   for (std::size_t j = 0; j < moved.size(); ++j) {
                       const auto [location, spread] = slopes[moved[j]];
                       columns[j * stride + i] =
                           factor * (distribution == Distribution::Binomial
                                         ? location * arguments[1] + arguments[0] * spread
                                         : location);
                   }
               });
}

}  // namespace meander::fitting
