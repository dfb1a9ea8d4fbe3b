#include "analyses/accuracy/examiner.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/transforms/transform.h"
#include "numerics/tolerances.h"
#include "run/evaluate/compiled_system.h"
#include "run/methods/method_table.h"
#include "run/methods/time_grid.h"

namespace meander {
namespace {

constexpr double fineTolerance = 1e-12;
constexpr double finestTolerance = 1e-13;
/// In tape instructions, for one run that only tries a remedy: a second or so.
constexpr double mostWorkInTrial = 1e9;

bool isDefault(const SolveOptions& options) {
    return options.method == Method::Auto && !options.relativeTolerance &&
           !options.absoluteTolerance;
}

/// Then no step has rounded anything.
bool isWholeThroughout(const Trajectory& run) {
    const auto isWhole = [](double value) {
        return value == std::floor(value) && std::abs(value) < 0x1p53;
    };
    return std::ranges::all_of(run.variables, [&](const std::vector<double>& values) {
        return std::ranges::all_of(values, isWhole);
    });
}

/// A map has no finer solution, since its only error is rounding. This one rounds each step
/// a little differently.
System roundedOtherwise(const System& map) {
    return System(transformed(map.model(), [](Model& /*model*/, Dynamics& dynamics) {
        const NodeId justBelowOne = dynamics.graph.constant(1 - machineEpsilon);
        for (NodeId& next : dynamics.rates) {
            next = dynamics.graph.make(Op::Multiply, next, justBelowOne);
        }
    }));
}

/// Zeros stay, since a species that is absent must not be brought in.
Conditions nudged(Conditions conditions, double share) {
    for (double& value : conditions.start) {
        value *= 1 + share;
        share *= -0.7;
    }
    return conditions;
}

}  // namespace

ProbedRun Examiner::probe(const Conditions& conditions, double tolerance,
                          std::span<const double> probes) const {
    const SolveOptions options{.relativeTolerance = tolerance};
    return probeSolution(*system_, conditions, options, probes, *supervision_);
}

Examination Examiner::examine(const Trajectory& run) const {
    Examination examination{.run = probeRows(run)};
    if (!system_->model().discrete) {
        examination.finer = probe(*conditions_, fineTolerance, examination.run.times);
    } else if (isWholeThroughout(run)) {
        examination.finer = examination.run;
    } else {
        examination.finer = probeSolution(roundedOtherwise(*system_), *conditions_, {},
                                          examination.run.times, *supervision_);
    }
    examination.discrepancy = compare(examination.run, examination.finer, conditions_->span);
    return examination;
}

Examination Examiner::examine(SolveOptions options) const {
    options.mostRows = std::max<std::size_t>(2000, 400'000 / conditions_->start.size());
    return examine(solve(*system_, *conditions_, options, *supervision_));
}

std::optional<double> Examiner::horizon(const SolveOptions& options) const {
    const Range span = conditions_->span;
    std::vector<double> probes;
    constexpr int intervals = 2000;
    for (int i = 0; i <= intervals; ++i) {
        probes.push_back(std::lerp(span.low, span.high, static_cast<double>(i) / intervals));
    }
    const ProbedRun fine = probe(*conditions_, fineTolerance, probes);
    // The default's errors add up to 1e-7 or so. Where that much decides, it is not to blame.
    const double nudge = isDefault(options) ? 1e-7 : 1e-9;
    std::optional<double> earliest;
    for (const ProbedRun& other : {probe(*conditions_, finestTolerance, probes),
                                   probe(nudged(*conditions_, nudge), fineTolerance, probes)}) {
        if (const std::optional<double> parting = compare(other, fine, span).agreeUntil) {
            earliest = std::min(*parting, earliest.value_or(*parting));
        }
    }
    return earliest;
}

std::vector<Remedy> Examiner::remedies(const SolveOptions& options, const Examination& faulty,
                                       std::optional<double> horizon) const {
    const double start = conditions_->span.low;
    const double reliableFor = *faulty.discrepancy.agreeUntil - start;
    const auto helps = [&](const SolveOptions& other) {
        const std::optional<double> until = examine(other).discrepancy.agreeUntil;
        return !until || (horizon && *until - start > 1.5 * reliableFor);
    };
    const bool fixed = hasFixedStep(options.method);
    std::vector<Remedy> candidates;
    if (fixed && options.method != Method::Rk4 && !horizon) {
        candidates.push_back({"RK4", {.method = Method::Rk4, .dt = options.dt}});
    }
    if (!isDefault(options)) {
        candidates.push_back({"the automatic method", {}});
    }
    if (!fixed && !horizon) {
        candidates.push_back({"rtol = 1e-13", {.relativeTolerance = finestTolerance}});
    }
    std::vector<Remedy> found;
    if (const auto first = std::ranges::find_if(candidates, helps, &Remedy::options);
        first != candidates.end()) {
        found.push_back(*first);
    }
    if (fixed && !horizon && !found.empty()) {
        if (const std::optional<Remedy> step = shorterStep(options, faulty.discrepancy.greatest)) {
            found.push_back(*step);
        }
    }
    return found;
}

std::optional<Remedy> Examiner::shorterStep(const SolveOptions& options, double error) const {
    const double workPerStep = static_cast<double>(rowOf(options.method).tableau->stages) *
                               static_cast<double>(system_->compiled().rates.work());
    const double shortest = conditions_->span.width() * workPerStep / mostWorkInTrial;
    double dt = *options.dt;
    while (!cancelled()) {
        // The order predicts the error only once that is small. Until then, refine gradually.
        const double needed =
            error > toleratedShare && error < 0.2
                ? std::pow(toleratedShare / error, 1.0 / rowOf(options.method).order)
                : 1;
        dt = roundDown(dt * std::min(1.2 * needed, 0.9));
        if (dt < shortest) {
            break;
        }
        const SolveOptions finer{.method = options.method, .dt = dt};
        const Discrepancy discrepancy = examine(finer).discrepancy;
        if (!discrepancy.agreeUntil) {
            return Remedy{
                fmt::format("dt = {:.{}f}", dt,
                            std::max(0, -static_cast<int>(std::floor(std::log10(1.1 * dt))))),
                finer};
        }
        error = discrepancy.greatest;
    }
    return std::nullopt;
}

}  // namespace meander
