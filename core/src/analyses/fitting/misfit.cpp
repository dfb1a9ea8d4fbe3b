#include <fmt/format.h>

#include <cmath>

#include "analyses/fitting/probe.h"
#include "analyses/support/support.h"
#include "meander/fit.h"
#include "numerics/mapped.h"
#include "run/evaluate/compiled_system.h"

namespace meander {

Misfit measureMisfit(const System& system, const Conditions& conditions,
                     const Observations& observations, bool logarithmic,
                     const Supervision& supervision) {
    const Model& model = system.model();
    requireSupport(Analysis::Fit, model, conditions);
    system.compiled().requireFit(conditions);
    const auto samples = fitting::samplesOf(model, conditions.span.low, observations, logarithmic);
    Misfit misfit;
    for (const Observations::Series& series : observations.series) {
        misfit.residuals.emplace_back(series.times.size(), NAN);
    }
    std::vector<std::size_t> counts(observations.series.size());
    const std::vector<std::size_t> places =
        mapped(samples, [&](const fitting::Sample& sample) { return counts[sample.series]++; });
    const auto compare = [&](std::size_t index, std::span<const double> results) {
        const auto [time, series, observed] = samples[index];
        const double computed = results[series];
        const double residual = observed - (logarithmic ? std::log(computed) : computed);
        if (misfit.outcome.completed() && !std::isfinite(residual)) {
            const std::string& name = observations.series[series].name;
            misfit.outcome = {
                Termination::NotANumber, time, name,
                fmt::format("{} {} at {} = {:g}, where it is observed.", name,
                            std::isfinite(computed) ? "has no logarithm" : "is undefined",
                            model.timeName, time)};
        }
        if (misfit.outcome.completed()) {
            misfit.residuals[series][places[index]] = residual;
        }
    };
    const RunSummary summary =
        fitting::Probe(system, observations)
            .read(conditions, samples, {.supervision = supervision}, compare);
    if (misfit.outcome.completed()) {
        misfit.outcome = summary.outcome;
    }
    for (std::size_t series = 0; series < misfit.residuals.size(); ++series) {
        misfit.rss += dot(misfit.residuals[series], misfit.residuals[series]);
    }
    return misfit;
}

}  // namespace meander
