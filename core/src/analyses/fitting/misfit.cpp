#include "analyses/fitting/misfit.h"

#include <fmt/format.h>

#include <cmath>

#include "analyses/fitting/bands.h"

namespace meander {
namespace fitting {
namespace {

std::string whyImpossible(const Study& study, const Sample& sample, Arguments arguments) {
    const Distribution distribution = study.distributionOf(sample.series);
    if (!std::isfinite(arguments[0] + arguments[1])) {
        return "is undefined";
    }
    if (distribution == Distribution::LogNormal && arguments[0] <= 0) {
        return "has no logarithm";
    }
    if (distribution == Distribution::Binomial) {
        return fmt::format("cannot be {:g}, with {:g} trials and a chance of {:g},", sample.value,
                           arguments[1], arguments[0]);
    }
    return distribution != Distribution::Poisson && arguments[1] <= 0
               ? fmt::format(
                     "has a {} of {:g}",
                     distribution == Distribution::NegativeBinomial ? "size" : "standard deviation",
                     arguments[1])
               : fmt::format("has a mean of {:g}", arguments[0]);
}

/// Fills in one experiment's residuals. Returns why they are not all there.
Outcome compare(const Study& study, std::size_t experiment, const Prediction& made, Misfit& misfit,
                LossSum& sum) {
    const std::vector<Sample>& samples = study.experiments[experiment].samples;
    const Outcome& ending = made.run.outcome;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto& [time, series, value, row] = samples[i];
        const Score score = scoreOf(study, samples[i], made.arguments[i]);
        if (std::isfinite(score.residual) &&
            (study.howOf(series) == nullptr || std::isfinite(score.loss))) {
            misfit.residuals[series][row] = score.residual;
            misfit.expected[series][row] =
                centreOf(study.distributionOf(series), made.arguments[i]);
            sum.add(study, samples[i], score);
        } else if (ending.completed() || !std::isnan(made.arguments[i][0])) {
            const std::string& name = study.data().series[series].name;
            return {Termination::NotANumber, time, name,
                    fmt::format("{} {} at {} = {:g}, where it is observed.", name,
                                whyImpossible(study, samples[i], made.arguments[i]),
                                study.model().timeName, time)};
        }
    }
    return ending;
}

FitOptions withNothingFree(const MisfitOptions& options) {
    return {.logarithmic = options.logarithmic, .heldStarts = options.heldStarts};
}

}  // namespace

Misfit misfitAt(const Study& study, const Point& values, const RunControl& control) {
    Misfit misfit;
    for (const Observations::Series& series : study.data().series) {
        misfit.residuals.emplace_back(series.times.size(), NAN);
    }
    misfit.expected = misfit.residuals;
    LossSum sum;
    for (std::size_t k = 0; k < study.experiments.size(); ++k) {
        Outcome outcome = compare(study, k, study.predict(k, values, control), misfit, sum);
        if (!outcome.completed() && !study.data().groups.empty()) {
            outcome.message =
                fmt::format("In the group {}: {}", study.data().groups[k].name, outcome.message);
        }
        if (misfit.outcome.completed()) {
            misfit.outcome = std::move(outcome);
        }
    }
    for (const std::vector<double>& residuals : misfit.residuals) {
        misfit.rss += dot(residuals, residuals);
    }
    misfit.logLikelihood = misfit.outcome.completed() ? -sum.total() : NAN;
    return misfit;
}

}  // namespace fitting

Misfit measureMisfit(const System& system, const Conditions& conditions,
                     const Observations& observations, bool logarithmic,
                     const Supervision& supervision) {
    return compareWithData(system, conditions, observations, {logarithmic}, supervision);
}

Misfit compareWithData(const System& system, const Conditions& conditions,
                       const Observations& observations, const MisfitOptions& options,
                       const Supervision& supervision) {
    const fitting::Study study(system, conditions, observations, fitting::withNothingFree(options),
                               options.groupValues);
    return fitting::misfitAt(study, {}, {.supervision = supervision});
}

std::vector<InputTable> expectedCurves(const System& system, const Conditions& conditions,
                                       const Observations& observations,
                                       const MisfitOptions& options,
                                       const Supervision& supervision) {
    const fitting::Study study(system, conditions, observations, fitting::withNothingFree(options),
                               options.groupValues);
    const Observations grid = fitting::gridOver(study, conditions.span);
    std::vector<InputTable> curves(grid.series.size());
    for (const fitting::Experiment& experiment : study.experiments) {
        const std::vector<fitting::Sample> samples = fitting::samplesOf(grid, experiment.series);
        const fitting::Prediction made =
            experiment.predict({}, grid, samples, {.tolerance = 1e-8, .supervision = supervision});
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const std::size_t series = samples[i].series;
            curves[series].times.push_back(samples[i].time);
            curves[series].values.push_back(
                fitting::centreOf(study.distributionOf(series), made.arguments[i]));
        }
    }
    return curves;
}

}  // namespace meander
