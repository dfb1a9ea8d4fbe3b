#include "analyses/fitting/samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/features/observed_values.h"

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

void checkSeries(const Model& model, double startTime, const Observations::Series& series,
                 bool logarithmic) {
    const std::vector<double>& times = series.times;
    const ObservationModel* how = model.observationModelOf(series.name);
    const auto isWhole = [&](const auto& list) {
        return list.empty() || list.size() == times.size();
    };
    if (times.size() != series.values.size() || !isWhole(series.censoring) ||
        !isWhole(series.since)) {
        throw InputError(fmt::format("The observations of {} need one time each.", series.name));
    }
    for (const std::size_t input :
         how != nullptr && !times.empty() ? how->inputs : std::vector<std::size_t>()) {
        const auto found = series.inputs.find(model.inputs[input].name);
        if (found == series.inputs.end() || found->second.size() != times.size() ||
            !allFinite(found->second)) {
            throw InputError(
                fmt::format("The observations of {} need a value of the input {} each.",
                            series.name, model.inputs[input].name));
        }
    }
    for (std::size_t i = 0; i < times.size(); ++i) {
        std::string fault(faultOf({times[i], 0, series.values[i]},
                                  i == 0 ? startTime : times[i - 1], model.discrete,
                                  logarithmic && how == nullptr));
        if (fault.empty() && !series.since.empty() &&
            !(series.since[i] >= startTime && series.since[i] <= times[i])) {
            fault = "counts from a time outside the run";
        } else if (fault.empty() && how != nullptr) {
            fault = faultOfObserved(
                *how, series.values[i], censoringOf(series, i),
                how->spreadInput
                    ? std::optional(series.inputs.at(model.inputs[*how->spreadInput].name)[i])
                    : std::nullopt);
        } else if (fault.empty() && censoringOf(series, i) != Censoring::None) {
            fault = "is a limit, which needs an observe line";
        }
        if (!fault.empty()) {
            throw InputError(fmt::format("The observation {} = {} at {} = {} {}.", series.name,
                                         series.values[i], model.timeName, times[i], fault));
        }
    }
}

std::vector<Sample> samplesOf(const Observations& observations,
                              std::span<const std::size_t> series) {
    std::vector<Sample> samples;
    for (const std::size_t index : series) {
        const Observations::Series& own = observations.series[index];
        const std::size_t first = samples.size();
        samples.resize(first + own.times.size());
        for (std::size_t i = 0; i < own.times.size(); ++i) {
            samples[first + i] = {own.times[i], index, own.values[i], i};
        }
        if (first > 0) {
            std::vector<Sample> merged(samples.size());
            std::ranges::merge(std::span(samples).first(first), std::span(samples).subspan(first),
                               merged.begin(), {}, &Sample::time, &Sample::time);
            samples = std::move(merged);
        }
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

}  // namespace meander::fitting
