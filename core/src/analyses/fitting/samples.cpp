#include "analyses/fitting/samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace meander::fitting {
namespace {

/// Empty if it can be used.
std::string_view faultOf(const Sample& sample, double earliest, bool discrete, bool logarithmic) {
    if (!std::isfinite(sample.time) || !std::isfinite(sample.value)) {
        return "is not a finite number";
    }
    if (sample.time < earliest) {
        return "comes before the start of the run, or before an earlier row";
    }
    if (discrete && sample.time != std::floor(sample.time)) {
        return "lies between the whole numbers that a difference equation counts in";
    }
    return logarithmic && sample.value <= 0 ? "has no logarithm: use plain residuals" : "";
}

}  // namespace

std::vector<Sample> samplesOf(const Model& model, double startTime,
                              const Observations& observations, bool logarithmic) {
    std::vector<Sample> samples;
    for (std::size_t index = 0; index < observations.series.size(); ++index) {
        const auto& [name, times, values] = observations.series[index];
        if (times.size() != values.size()) {
            throw InputError(fmt::format("The observations of {} need one time each.", name));
        }
        std::vector<Sample> series;
        series.reserve(times.size());
        for (std::size_t i = 0; i < times.size(); ++i) {
            const auto fault =
                faultOf({times[i], index, values[i]}, i == 0 ? startTime : times[i - 1],
                        model.discrete, logarithmic);
            if (!fault.empty()) {
                throw InputError(fmt::format("The observation {} = {} at {} = {} {}.", name,
                                             values[i], model.timeName, times[i], fault));
            }
            series.push_back({times[i], index, logarithmic ? std::log(values[i]) : values[i]});
        }
        if (!samples.empty()) {
            std::vector<Sample> merged(samples.size() + series.size());
            std::ranges::merge(samples, series, merged.begin(), {}, &Sample::time, &Sample::time);
            series = std::move(merged);
        }
        samples = std::move(series);
    }
    return samples;
}

std::vector<Sample> thin(Samples samples, const Observations& observations, std::size_t most) {
    std::vector<Sample> kept;
    std::vector<double> phases(observations.series.size());
    for (const Sample& sample : samples) {
        const auto count = static_cast<double>(observations.series[sample.series].times.size());
        double& phase = phases[sample.series];
        if (phase * count < static_cast<double>(most)) {
            kept.push_back(sample);
        }
        phase += std::numbers::phi;
        phase -= std::floor(phase);
    }
    return kept;
}

double sizeOf(Samples samples, bool logarithmic) {
    double sum = 0;
    for (const Sample& sample : samples) {
        sum += logarithmic ? 1 : sample.value * sample.value;
    }
    return std::sqrt(sum);
}

}  // namespace meander::fitting
