#include "meander/sweep.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "analyses/support/support.h"
#include "analyses/sweep/runs.h"
#include "numerics/vectors.h"
#include "run/events/piecewise_system.h"
#include "run/lanes/series_lanes.h"
#include "run/methods/method_table.h"
#include "run/methods/nonnegative.h"
#include "run/methods/time_grid.h"
#include "run/solve/legs.h"

namespace meander {
namespace {

/// Fewer runs are quicker one by one than in lanes that are mostly empty.
constexpr std::size_t leastRunsForLanes = 16;

bool takesFixedSteps(const Model& model, const RunPlan& plan) {
    return model.discrete || rowOf(plan.method).lanes == MethodRow::InLanes::ByTableau;
}

bool suitsLanes(const System& system, const Conditions& conditions, const RunPlan& plan) {
    const Model& model = system.model();
    if (model.hasEvents || rowOf(plan.method).lanes == MethodRow::InLanes::Never ||
        !nonnegativeVariables(model, conditions).empty()) {
        return false;
    }
    if (takesFixedSteps(model, plan)) {
        return TimeGrid::countIntervals(plan.span, model.discrete ? 1 : plan.dt) <=
               static_cast<double>(plan.mostSteps);
    }
    const auto pieces = piecewiseSystem(system.compiled(), conditions);
    return !pieces->smooth && pieces->pulseTerms.kinds.empty();
}

struct Failure {
    std::size_t run = SIZE_MAX;
    Outcome outcome;
};

std::vector<std::size_t> runsLeftIn(const RunTable& table) {
    std::vector<std::size_t> rest;
    for (std::size_t run = 0; run < table.size(); ++run) {
        if (!table.ended(run)) {
            rest.push_back(run);
        }
    }
    return rest;
}

/// Each way takes up the runs that the one before has left. Returns the progress shown so far.
double runInLanes(const System& system, const RunPlan& plan, RunTable& table,
                  const Supervision& supervision) {
    std::vector ways{takesFixedSteps(system.model(), plan) ? fixedRuns : dormandPrinceRuns};
    if (!system.model().discrete && rowOf(plan.method).lanes == MethodRow::InLanes::BySeries &&
        SeriesLanes::suit(system.compiled().rates, plan)) {
        ways.insert(ways.begin(), seriesRuns);
    }
    double reported = 0;
    const auto note = [&](double share) {
        reported = share;
        if (supervision.progress) {
            supervision.progress(share);
        }
    };
    for (const auto way : ways) {
        const std::vector<std::size_t> runs = runsLeftIn(table);
        if (runs.size() >= leastRunsForLanes) {
            const RunsInLanes makeRunner = way(system, plan, table);
            Ensemble{runs.size(), {supervision.stop, note}, {reported, 1}}.inLanes(
                [&] { return makeRunner(runs); });
        }
    }
    return reported;
}

/// Returns the first run that stops short. `reported` is the progress shown so far.
Failure runTheRest(const System& system, const RunPlan& plan, RunTable& table,
                   const Supervision& supervision, double reported) {
    const std::vector<std::size_t> rest = runsLeftIn(table);
    Failure first;
    std::mutex guard;
    Ensemble{rest.size(), supervision, {reported, 1}}.forEach([&](const Ensemble::Member& member) {
        const std::size_t run = rest[member.number];
        Outcome outcome = runOrdinarily(system, plan, table, run, member.supervision);
        const std::scoped_lock lock(guard);
        if (!outcome.completed() && run < first.run) {
            first = {run, std::move(outcome)};
        }
    });
    return first;
}

Outcome describe(Failure first, const Sweep& result, const SweepOptions& options) {
    if (std::ranges::count(result.endings, Termination::Cancelled) > 0) {
        return {.reason = Termination::Cancelled, .message = "The sweep was cancelled."};
    }
    const std::size_t failures =
        result.endings.size() - std::ranges::count(result.endings, Termination::Completed);
    if (failures == 0) {
        return {.time = std::ranges::max(result.endTimes)};
    }
    std::string names;
    const std::vector<double> values = valuesInRun(result, first.run);
    for (std::size_t i = 0; i < values.size(); ++i) {
        names +=
            fmt::format("{}{} = {}", i > 0 ? " and " : "", options.variations[i].name, values[i]);
    }
    first.outcome.message = fmt::format("{} of {} runs stopped short. With {}: {}", failures,
                                        result.endings.size(), names, first.outcome.message);
    return std::move(first.outcome);
}

Sweep sweepLeg(const System& system, const Conditions& conditions, const SweepOptions& options,
               const SolveOptions& solver, const Supervision& supervision) {
    const RunPlan plan = planRun(system, conditions, solver);
    RunTable table(system.model(), conditions, options);

    const double reported =
        suitsLanes(system, conditions, plan) ? runInLanes(system, plan, table, supervision) : 0;
    Failure first = runTheRest(system, plan, table, supervision, reported);
    Sweep result = std::move(table.result());
    result.outcome = describe(std::move(first), result, options);
    return result;
}

/// The final values stay those of the leg that goes the model's own way.
void addOtherLeg(Sweep& result, const Sweep& other) {
    for (std::size_t run = 0; run < result.endings.size(); ++run) {
        for (std::size_t i = 0; i < result.final.size(); ++i) {
            result.least[i][run] = std::fmin(result.least[i][run], other.least[i][run]);
            result.greatest[i][run] = std::fmax(result.greatest[i][run], other.greatest[i][run]);
        }
        if (result.endings[run] == Termination::Completed) {
            result.endings[run] = other.endings[run];
        }
    }
}

}  // namespace

Sweep sweep(const System& system, const Conditions& conditions, const SweepOptions& options,
            const Supervision& supervision) {
    requireSupport(Analysis::Sweep, system.model(), conditions);
    SolveOptions solver = options.solver;
    solver.every.reset();
    solver.leastRows = 0;
    solver = optionsForLegs(system, conditions, solver);
    std::vector<Sweep> parts;
    Outcome outcome;
    for (const Leg& leg : legsOf(system, conditions)) {
        Sweep& part = parts.emplace_back(sweepLeg(leg.system, leg.conditions, options, solver,
                                                  supervisionOf(leg, conditions, supervision)));
        divide(part.endTimes, leg.direction);
        addOutcome(outcome, leg, part.outcome);
    }
    if (!system.model().backwards) {
        std::ranges::reverse(parts);
    }
    if (parts.size() > 1) {
        addOtherLeg(parts[0], parts[1]);
    }
    parts[0].outcome = outcome;
    return std::move(parts[0]);
}

}  // namespace meander
