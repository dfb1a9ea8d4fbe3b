#include "analyses/fitting/bands.h"

#include "model/features/observed_values.h"
#include "run/ensemble/ensemble.h"

namespace meander::fitting {
namespace {

void extend(ConfidenceBand& band, double time, Range ends) {
    if (std::isfinite(ends.low + ends.high)) {
        band.times.push_back(time);
        band.low.push_back(ends.low);
        band.high.push_back(ends.high);
    }
}

}  // namespace

Observations gridOver(const Study& study, Range times) {
    const std::size_t pieces = study.experiments.size() > 12 ? 100 : 300;
    Observations grid;
    for (const Observations::Series& observed : study.data().series) {
        Observations::Series& series = grid.series.emplace_back();
        if (observed.times.empty()) {
            continue;
        }
        const double usual = usualSpacing(observed.times);
        const double interval = observed.since.empty() ? 0
                                : usual > 0            ? usual
                                                       : observed.times[0] - observed.since[0];
        for (std::size_t i = 0; i <= pieces && times.low + interval <= times.high; ++i) {
            double time = std::lerp(times.low + interval, times.high,
                                    static_cast<double>(i) / static_cast<double>(pieces));
            time = study.model().discrete ? std::round(time) : time;
            if (!series.times.empty() && time <= series.times.back()) {
                continue;
            }
            series.times.push_back(time);
            series.since.push_back(std::max(times.low, time - interval));
            for (const auto& [name, values] : observed.inputs) {
                series.inputs[name].push_back(valueBetweenRows(observed.times, values, time));
            }
        }
        series.values.resize(series.times.size());
    }
    return grid;
}

void addBands(Fit& fit, const Study& study, const Point& values, const Information& information,
              Range times, const RunControl& control) {
    const Observations grid = gridOver(study, times);
    Ensemble{study.experiments.size(), control.supervision}.forEach(
        [&](const Ensemble::Member& member) {
            const Experiment& experiment = study.experiments[member.number];
            const std::vector<Sample> samples = samplesOf(grid, experiment.series);
            const Point local = study.localPart(member.number, values);
            const Prediction made = experiment.predict(local, grid, samples, control, true);
            Point slopes(local.size());
            for (std::size_t i = 0; i < samples.size(); ++i) {
                for (std::size_t j = 0; j < local.size(); ++j) {
                    slopes[j] = made.slopes[i * local.size() + j][0];
                }
                const std::size_t series = samples[i].series;
                const Distribution distribution = study.distributionOf(series);
                const Arguments arguments{made.arguments[i][0], study.howOf(series) == nullptr
                                                                    ? information.plainDeviation
                                                                    : made.arguments[i][1]};
                if (const double error =
                        std::sqrt(information.varianceOf(study, member.number, slopes));
                    std::isfinite(arguments[0] + arguments[1] + error)) {
                    extend(fit.bands[series], samples[i].time,
                           centreInterval(distribution, arguments, error, information.factor));
                    extend(fit.predictions[series], samples[i].time,
                           predictionInterval(distribution, arguments, error, information.factor));
                }
            }
        });
}

}  // namespace meander::fitting
