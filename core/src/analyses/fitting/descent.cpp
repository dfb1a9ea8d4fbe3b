#include "analyses/fitting/descent.h"

#include "analyses/fitting/least_squares.h"

namespace meander::fitting {
namespace {

Trial attempt(const Descent& descent, std::span<const double> at, std::span<double> residuals) {
    const Problem& problem = *descent.problem;
    const std::uint64_t steps = problem.residuals(problem.unknowns.valuesAt(at), descent.samples,
                                                  descent.control, residuals);
    const double rss = dot(residuals, residuals);
    Trial trial{{at.begin(), at.end()}, std::isnan(rss) ? HUGE_VAL : rss, steps};
    if (descent.incumbent != nullptr) {
        descent.incumbent->offer(trial);
    }
    if (descent.trials != nullptr) {
        ++*descent.trials;
    }
    return trial;
}

}  // namespace

void Incumbent::offer(const Trial& trial) {
    const std::scoped_lock lock(mutex_);
    if (trial.rss >= best_.rss) {
        return;
    }
    best_ = trial;
    if (options_->improved) {
        Assignments values;
        for (std::size_t j = 0; j < unknowns_->size(); ++j) {
            values[(*unknowns_)[j].name] = (*unknowns_)[j].valueAt(trial.coordinates[j]);
        }
        options_->improved(values);
    }
}

Trial Descent::measure(const Point& coordinates) const {
    std::vector<double> residuals(samples.size());
    return attempt(*this, coordinates, residuals);
}

Point Descent::improve(const Point& coordinates) const {
    const auto residuals = [&](std::span<const double> at, std::span<double> results) {
        attempt(*this, at, results);
    };
    const auto jacobian = [&](std::span<const double> at, std::span<double> columns,
                              std::size_t stride) {
        problem->jacobian(problem->unknowns.valuesAt(at), samples, control, columns, stride);
        for (std::size_t j = 0; j < at.size(); ++j) {
            const double factor = problem->unknowns[j].slopeAt(at[j]);
            for (double& slope : columns.subspan(j * stride, samples.size())) {
                slope *= factor;
            }
        }
    };
    return minimise({.rows = samples.size(),
                     .residuals = residuals,
                     .jacobian = jacobian,
                     .regularisation = regularisation * problem->sizeOf(samples),
                     .tolerance = gain,
                     .mostTrials = mostTrials,
                     .stop = control.supervision.stop},
                    coordinates);
}

}  // namespace meander::fitting
