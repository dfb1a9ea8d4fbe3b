#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "continuation/freed_parameters.h"
#include "evaluate/compiled_system.h"
#include "meander/solve.h"

namespace meander {
namespace {

constexpr std::size_t termsInRun = 2000;
constexpr std::size_t termsKept = 150;
constexpr std::size_t mostColumns = 100'000;

double peakOf(std::span<const double> terms) {
    double peak = 0;
    for (const double term : terms) {
        peak = std::max(peak, std::abs(term));
    }
    return peak;
}

/// The distinct values among the last terms of a run, rising. None if it is still growing.
std::vector<double> valuesVisited(std::span<const double> terms) {
    const std::size_t early = terms.size() * 3 / 4;
    const double earlyPeak = peakOf(terms.first(early));
    if (peakOf(terms.subspan(early)) > 1.25 * earlyPeak) {
        return {};
    }
    std::vector<double> values(terms.end() - termsKept, terms.end());
    // The earlier peak gives a scale to a run that dies away.
    const double tolerance = 1e-5 * std::max(peakOf(values), 0.01 * earlyPeak);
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
    if (!model.discrete) {
        throw InputError("An orbit diagram needs a difference equation.");
    }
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
    requireOrbitDiagram(system.model(), variable, columns);
    system.compiled().requireFit(conditions);
    const ParameterAxis axis(system.model(), parameter);
    Conditions run = conditions;
    run.span.high = run.span.low + termsInRun;
    std::vector<Point> points;
    for (std::size_t column = 0; column < columns; ++column) {
        const double share = static_cast<double>(column) / static_cast<double>(columns - 1);
        const double value = axis.valueAt(share);
        run.parameters[axis.index] = value;
        const Trajectory orbit = solve(system, run, {}, {.stop = supervision.stop});
        if (supervision.stop.stop_requested()) {
            return {};
        }
        if (orbit.summary.outcome.completed() && orbit.times.size() >= termsInRun) {
            for (const double visited : valuesVisited(orbit.variables[variable])) {
                points.push_back({value, visited});
            }
        }
        if (supervision.progress) {
            supervision.progress(share);
        }
    }
    return points;
}

}  // namespace meander
