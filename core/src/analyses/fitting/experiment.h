#pragma once

#include "analyses/fitting/channels.h"
#include "analyses/fitting/probe.h"
#include "analyses/fitting/unknowns.h"

namespace meander::fitting {

/// A model, compiled to give the curves of its channels. Groups with the same inputs share one.
struct Predictor {
    /// Throws InputError.
    Predictor(System source, const Observations& observations, const Unknowns& unknowns);

    System system;
    std::vector<Channel> channels;
    std::vector<std::size_t> channelOfSeries;
    std::optional<Probe> probe;
    std::optional<Probe> sensitivities;
};

/// The arguments of each sample's distribution; NaN where the run did not get to.
struct Prediction {
    std::vector<Arguments> arguments;
    std::vector<Arguments> slopes;  ///< [sample][free value], if they were asked for.
    bool exact = true;              ///< Or else those are differences.
    RunSummary run;
};

/// One run, and what was observed of it. Any thread may use it.
struct Experiment {
    [[nodiscard]] const Channel& channelOf(std::size_t index) const {
        return predictor->channels[predictor->channelOfSeries[index]];
    }
    [[nodiscard]] const System& system() const { return predictor->system; }

    /// The samples' rows are those of `observed`, which has the same series as the data.
    [[nodiscard]] Prediction predict(const Point& values, const Observations& observed, Samples at,
                                     const RunControl& control, bool withSlopes = false) const;

    std::shared_ptr<const Predictor> predictor;
    Unknowns unknowns;
    std::vector<std::size_t> series;
    std::vector<Sample> samples;
};

}  // namespace meander::fitting
