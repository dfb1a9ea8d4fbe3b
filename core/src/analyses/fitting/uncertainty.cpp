#include "analyses/fitting/uncertainty.h"

#include <algorithm>
#include <cmath>

#include "analyses/fitting/remarks.h"
#include "numerics/distributions.h"

namespace meander::fitting {
namespace {

using Identifiability = Information::Identifiability;

/// Samples of value zero, whose residuals are therefore the curves.
std::vector<Sample> bandSamples(const Problem& problem, double lastTime, std::size_t seriesCount) {
    constexpr int pieces = 300;
    const Range span = problem.unknowns.given().span;
    std::vector<Sample> samples;
    for (int i = 0; i <= pieces; ++i) {
        double time = std::lerp(span.low, std::max(span.high, lastTime), 1.0 * i / pieces);
        time = problem.system.model().discrete ? std::round(time) : time;
        if (samples.empty() || time > samples.back().time) {
            for (std::size_t series = 0; series < seriesCount; ++series) {
                samples.push_back({time, series, 0});
            }
        }
    }
    return samples;
}

/// By the delta method (Seber and Wild, 1989). `reach` is Student's t times the residual deviation.
void addBands(Fit& fit, const Problem& problem, const Point& values, Samples samples,
              const RunControl& control, const Matrix& inverse, double reach) {
    const std::size_t rows = samples.size();
    std::vector<double> curves(rows);
    std::vector<double> jacobian(rows * values.size());
    problem.residuals(values, samples, control, curves);
    problem.jacobian(values, samples, control, jacobian, rows);
    for (std::size_t row = 0; row < rows; ++row) {
        double variance = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            for (std::size_t j = 0; j < values.size(); ++j) {
                variance += jacobian[i * rows + row] * inverse(i, j) * jacobian[j * rows + row];
            }
        }
        const auto edge = [&](double side) {
            const double value = curves[row] + side * reach * std::sqrt(std::max(variance, 0.0));
            return problem.logarithmic ? std::exp(value) : value;
        };
        if (std::isfinite(edge(1))) {
            ConfidenceBand& band = fit.bands[samples[row].series];
            band.times.push_back(samples[row].time);
            band.low.push_back(edge(-1));
            band.high.push_back(edge(1));
        }
    }
}

}  // namespace

void addUncertainty(Fit& fit, const Problem& problem, const Point& values, Samples samples,
                    const RunControl& control) {
    const Information information(problem, values, samples, control);
    fit.remark = remarkOn(problem, values, samples, control, information);
    if (!information.usable || samples.size() <= information.rank) {
        return;
    }
    fit.identifiable = std::ranges::all_of(information.statuses, [](Identifiability status) {
        return status == Identifiability::Determined || status == Identifiability::OnBound;
    });
    const std::size_t freedom = samples.size() - information.rank;
    const double deviation = std::sqrt(fit.misfit.rss / static_cast<double>(freedom));
    const double factor = studentFactor(freedom);
    const Matrix& inverse = information.inverse;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (information.statuses[i] != Identifiability::Determined) {
            continue;
        }
        const double error = deviation * std::sqrt(inverse(i, i));
        fit.estimates[i].standardError = error;
        fit.estimates[i].interval = {values[i] - factor * error, values[i] + factor * error};
        for (std::size_t j = 0; j < values.size(); ++j) {
            if (information.statuses[j] == Identifiability::Determined) {
                fit.correlations[i][j] = inverse(i, j) / std::sqrt(inverse(i, i) * inverse(j, j));
            }
        }
    }
    addBands(fit, problem, values, bandSamples(problem, samples.back().time, fit.bands.size()),
             control, inverse, factor * deviation);
}

}  // namespace meander::fitting
