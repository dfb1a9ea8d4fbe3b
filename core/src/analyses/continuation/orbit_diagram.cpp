#include <fmt/format.h>

#include <algorithm>

#include "analyses/continuation/parameter_axis.h"
#include "analyses/support/support.h"
#include "meander/solve.h"
#include "numerics/vectors.h"
#include "run/ensemble/ensemble.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

constexpr std::size_t termsInRun = 2000;
constexpr std::size_t termsKept = 150;
constexpr std::size_t mostColumns = 100'000;
constexpr double sameTerm = 1e-5;  ///< Of the greatest term: closer ones are drawn as one point.

/// The distinct values among the last terms of a run, rising. None if it is still growing.
std::vector<double> valuesVisited(std::span<const double> terms) {
    const std::size_t early = terms.size() * 3 / 4;
    const double earlyPeak = greatestMagnitude(terms.first(early));
    if (greatestMagnitude(terms.subspan(early)) > 1.25 * earlyPeak) {
        return {};
    }
    std::vector<double> values(terms.end() - termsKept, terms.end());
    // The earlier peak gives a scale to a run that dies away.
    const double tolerance = sameTerm * std::max(greatestMagnitude(values), 0.01 * earlyPeak);
    std::ranges::sort(values);
    std::vector<double> distinct;
    for (const double value : values) {
        if (distinct.empty() || value - distinct.back() > tolerance) {
            distinct.push_back(value);
        }
    }
    return distinct;
}

void requireOrbitDiagram(const Model& model, std::size_t variable, std::size_t columns) {
    if (variable >= model.variables.size()) {
        throw InputError(fmt::format("The model has no variable number {}.", variable + 1));
    }
    if (columns < 2 || columns > mostColumns) {
        throw InputError(fmt::format("An orbit diagram has from 2 to {} columns.", mostColumns));
    }
}

}  // namespace

std::vector<Point> orbitDiagram(const System& system, const Conditions& conditions,
                                const ParameterRange& parameter, std::size_t variable,
                                std::size_t columns, const Supervision& supervision) {
    requireSupport(Analysis::OrbitDiagram, system.model(), conditions);
    requireOrbitDiagram(system.model(), variable, columns);
    system.compiled().requireFit(conditions);
    const ParameterAxis axis(system.model(), parameter);
    const auto visitedIn = [&](const Ensemble::Member& column) {
        const double value =
            axis.valueAt(static_cast<double>(column.number) / static_cast<double>(columns - 1));
        Conditions run = conditions;
        run.span.high = run.span.low + termsInRun;
        run.parameters[axis.index] = value;
        const Trajectory orbit = solve(system, run, {}, column.supervision);
        std::vector<Point> points;
        if (orbit.summary.outcome.completed() && orbit.times.size() >= termsInRun) {
            for (const double visited : valuesVisited(orbit.variables[variable])) {
                points.push_back({value, visited});
            }
        }
        return points;
    };
    std::vector<Point> points;
    for (const auto& column : Ensemble{columns, supervision}.collect(points, visitedIn)) {
        points.insert(points.end(), column.begin(), column.end());
    }
    return supervision.stop.stop_requested() ? std::vector<Point>() : points;
}

}  // namespace meander
