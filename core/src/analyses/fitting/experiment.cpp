#include "analyses/fitting/experiment.h"

#include <algorithm>
#include <cmath>

#include "analyses/fitting/sensitivities.h"
#include "model/expression/dynamics.h"
#include "run/evaluate/evaluator.h"

namespace meander::fitting {
namespace {

/// Turns what a probe reads into a Prediction. Its results come in rounds: the curves, and then
/// their derivatives by each of `slopes` values.
class PredictionReader {
public:
    PredictionReader(const Experiment& experiment, const Observations& observed, Samples samples,
                     std::size_t slopes)
        : experiment_(experiment),
          observed_(observed),
          samples_(samples),
          slopes_(slopes),
          prediction_{std::vector(samples.size(), Arguments{NAN, NAN}),
                      std::vector(samples.size() * slopes, Arguments{NAN, NAN})} {
        for (const Channel& channel : experiment.predictor->channels) {
            widest_ = std::max(widest_, channel.curves);
            hasChanges_ |= channel.changes > 0;
            evaluators_.emplace_back(channel.arguments, std::span<const double>(),
                                     std::span<const double>());
        }
    }

    Prediction read(const Probe& probe, const Conditions& conditions,
                    const RunControl& control) && {
        const std::size_t width = widest_ * (1 + slopes_);
        std::vector<double> rows(width * (hasChanges_ ? samples_.size() : 1));
        if (!hasChanges_) {
            prediction_.run =
                probe.read(conditions, samples_, control, [&](std::size_t i, auto results) {
                    std::ranges::fill(rows, 0);
                    gather(i, results, false, rows.data());
                    finish(i, rows.data());
                });
            return std::move(prediction_);
        }
        // A station's row is its sample, and its value says whether it is the beginning of a
        // change.
        std::vector<Sample> stations;
        std::vector<int> awaited(samples_.size());
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            const Sample& sample = samples_[i];
            stations.push_back({sample.time, sample.series, 0, i});
            awaited[i] = experiment_.channelOf(sample.series).changes > 0 ? 2 : 1;
            if (awaited[i] == 2) {
                stations.push_back(
                    {observed_.series[sample.series].since[sample.row], sample.series, 1, i});
            }
        }
        std::ranges::sort(stations, {}, &Sample::time);
        prediction_.run =
            probe.read(conditions, stations, control, [&](std::size_t k, auto results) {
                const std::size_t i = stations[k].row;
                gather(i, results, stations[k].value != 0, &rows[i * width]);
                if (--awaited[i] == 0) {
                    finish(i, &rows[i * width]);
                }
            });
        return std::move(prediction_);
    }

private:
    void gather(std::size_t i, std::span<const double> results, bool before, double* row) const {
        const Channel& channel = experiment_.channelOf(samples_[i].series);
        const std::size_t round = results.size() / (1 + slopes_);
        for (std::size_t j = 0; j <= slopes_; ++j) {
            for (std::size_t k = 0; k < (before ? channel.changes : channel.curves); ++k) {
                row[j * widest_ + k] +=
                    (before ? -1 : 1) * results[j * round + channel.firstCurve + k];
            }
        }
    }

    void finish(std::size_t i, const double* row) {
        const Sample& sample = samples_[i];
        const Channel& channel = experiment_.channelOf(sample.series);
        Arguments* slopes = prediction_.slopes.data() + i * slopes_;
        if (channel.how == nullptr) {
            prediction_.arguments[i] = {row[0], 1};
            for (std::size_t j = 0; j < slopes_; ++j) {
                slopes[j] = {row[(j + 1) * widest_], 0};
            }
            return;
        }
        Evaluator& formulas = evaluators_[experiment_.predictor->channelOfSeries[sample.series]];
        for (std::size_t k = 0; k < channel.curves; ++k) {
            formulas.setVariable(k, row[k]);
        }
        for (std::size_t k = 0; k < channel.how->inputs.size(); ++k) {
            const std::string& name =
                experiment_.system().model().inputs[channel.how->inputs[k]].name;
            formulas.setVariable(channel.curves + k,
                                 observed_.series[sample.series].inputs.at(name)[sample.row]);
        }
        formulas.run();
        prediction_.arguments[i] = {formulas.result(0), formulas.result(1)};
        for (std::size_t j = 0; j < slopes_; ++j) {
            slopes[j] = {};
            for (std::size_t k = 0; k < 2 * channel.curves; ++k) {
                slopes[j].at(k % 2) += formulas.result(2 + k) * row[(j + 1) * widest_ + k / 2];
            }
        }
    }

    const Experiment& experiment_;
    const Observations& observed_;
    Samples samples_;
    std::size_t slopes_;
    Prediction prediction_;
    std::size_t widest_ = 1;
    bool hasChanges_ = false;
    std::vector<Evaluator> evaluators_;
};

/// Central, or one-sided at a bound and where the run on one side fails.
void difference(const Experiment& experiment, const Point& values, std::size_t which,
                const Observations& observed, Samples samples, const RunControl& control,
                Prediction& centre) {
    const Unknown& unknown = experiment.unknowns[which];
    const double value = values[which];
    const double size = std::max(std::abs(value), 1e-3 * std::abs(unknown.guess));
    const double step = 0.2 * std::cbrt(control.tolerance) * (size > 1e-100 ? size : 1);
    const auto side = [&](double changed) {
        Point moved = values;
        moved[which] = std::clamp(changed, unknown.bounds.low, unknown.bounds.high);
        Prediction made = experiment.predict(moved, observed, samples, control);
        return made.run.outcome.completed() ? std::pair(moved[which], std::move(made.arguments))
                                            : std::pair(value, centre.arguments);
    };
    const auto [high, above] = side(value + step);
    const auto [low, below] = side(value - step);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        centre.slopes[i * values.size() + which] = {(above[i][0] - below[i][0]) / (high - low),
                                                    (above[i][1] - below[i][1]) / (high - low)};
    }
}

}  // namespace

Predictor::Predictor(System source, const Observations& observations, const Unknowns& unknowns)
    : system(std::move(source)) {
    const Model& model = system.model();
    Graph graph = model.dynamics->graph;
    std::vector<NodeId> curves;
    for (const Observations::Series& series : observations.series) {
        channelOfSeries.push_back(std::ranges::find(channels, series.name, &Channel::name) -
                                  channels.begin());
        if (channelOfSeries.back() == channels.size()) {
            channels.push_back(channelOf(model, series.name, graph, curves));
        }
    }
    probe.emplace(system, graph, curves);
    if (unknowns.size() > 0) {
        sensitivities = sensitivityProbe(model, unknowns, graph, curves);
    }
}

Prediction Experiment::predict(const Point& values, const Observations& observed, Samples at,
                               const RunControl& control, bool withSlopes) const {
    const Conditions conditions = unknowns.conditionsFor(values);
    std::optional<Prediction> sloped;
    if (const std::optional<Probe>& exact = predictor->sensitivities; withSlopes && exact) {
        sloped = PredictionReader(*this, observed, at, values.size())
                     .read(*exact, withSensitivities(conditions, *exact), control);
        if (sloped->run.outcome.completed() &&
            std::ranges::all_of(sloped->slopes, [](Arguments slope) {
                return std::isfinite(slope[0] + slope[1]);
            })) {
            return std::move(*sloped);
        }
    }
    Prediction made =
        PredictionReader(*this, observed, at, 0).read(*predictor->probe, conditions, control);
    const bool completed = made.run.outcome.completed();
    if (sloped && !completed) {
        return std::move(*sloped);
    }
    made.exact = !withSlopes;
    made.slopes.assign(withSlopes ? at.size() * values.size() : 0, {NAN, NAN});
    for (std::size_t j = 0;
         withSlopes && completed && j < values.size() && !control.supervision.stop.stop_requested();
         ++j) {
        difference(*this, values, j, observed, at, control, made);
    }
    return made;
}

}  // namespace meander::fitting
