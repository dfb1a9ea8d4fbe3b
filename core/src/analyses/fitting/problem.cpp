#include "analyses/fitting/problem.h"

#include <algorithm>
#include <cmath>

#include "analyses/fitting/sensitivities.h"

namespace meander::fitting {
namespace {

/// Central, or one-sided at a bound and where the run on one side fails.
void difference(const Problem& problem, const Point& values, std::size_t which, Samples samples,
                const RunControl& control, std::span<double> column) {
    const Unknown& unknown = problem.unknowns[which];
    const double value = values[which];
    const double size = std::max(std::abs(value), 1e-3 * std::abs(unknown.guess));
    const double step = 0.2 * std::cbrt(control.tolerance) * (size > 1e-100 ? size : 1);
    const auto residualsAt = [&](double changed, std::span<double> results) {
        Point moved = values;
        moved[which] = std::clamp(changed, unknown.bounds.low, unknown.bounds.high);
        if (!problem.residuals(moved, samples, control, results).outcome.completed()) {
            moved = values;
            problem.residuals(moved, samples, control, results);
        }
        return moved[which];
    };
    std::vector<double> below(samples.size());
    const double width = residualsAt(value + step, column) - residualsAt(value - step, below);
    for (std::size_t i = 0; i < below.size(); ++i) {
        column[i] = (column[i] - below[i]) / width;
    }
}

}  // namespace

Problem::Problem(System source, const Conditions& conditions, const Observations& observations,
                 const FitOptions& options)
    : system(std::move(source)),
      unknowns(system, conditions, options),
      logarithmic(options.logarithmic),
      probe(system, observations),
      sensitivities(sensitivityProbe(system.model(), unknowns, observations)) {}

RunSummary Problem::residuals(const Point& values, Samples samples, const RunControl& control,
                              std::span<double> results) const {
    std::ranges::fill(results.first(samples.size()), NAN);
    return probe.read(unknowns.conditionsFor(values), samples, control,
                      [&](std::size_t i, std::span<const double> curves) {
                          const double curve = curves[samples[i].series];
                          results[i] = (logarithmic ? std::log(curve) : curve) - samples[i].value;
                      });
}

bool Problem::jacobian(const Point& values, Samples samples, const RunControl& control,
                       std::span<double> columns, std::size_t stride) const {
    bool finite = true;
    const auto store = [&](std::size_t i, std::span<const double> results) {
        const std::size_t round = results.size() / (1 + values.size());
        const std::size_t series = samples[i].series;
        for (std::size_t j = 0; j < values.size(); ++j) {
            const double slope =
                results[(j + 1) * round + series] / (logarithmic ? results[series] : 1);
            columns[j * stride + i] = slope;
            finite &= std::isfinite(slope);
        }
    };
    if (sensitivities) {
        const Conditions conditions =
            withSensitivities(unknowns.conditionsFor(values), *sensitivities);
        if (sensitivities->read(conditions, samples, control, store).outcome.completed() &&
            finite) {
            return true;
        }
    }
    for (std::size_t j = 0; j < values.size() && !control.supervision.stop.stop_requested(); ++j) {
        difference(*this, values, j, samples, control, columns.subspan(j * stride, samples.size()));
    }
    return false;
}

}  // namespace meander::fitting
