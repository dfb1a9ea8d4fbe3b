#include "meander/sweep.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "integrate/nonnegative.h"
#include "integrate/piecewise_system.h"
#include "integrate/time_grid.h"
#include "lanes/lanes.h"
#include "sweep/runs.h"

namespace meander {
namespace {

/// Fewer runs are quicker one by one than in lanes that are mostly empty.
constexpr std::size_t leastRunsForLanes = 16;

bool takesFixedSteps(const Model& model, const RunPlan& plan) {
    return model.discrete || hasFixedStep(plan.method);
}

bool suitsLanes(const System& system, const Conditions& conditions, const RunPlan& plan) {
    const Model& model = system.model();
    if (model.hasEvents || plan.method == Method::Bdf ||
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

void runInLanes(const System& system, const RunPlan& plan, RunTable& table,
                const Supervision& supervision) {
    if (takesFixedSteps(system.model(), plan)) {
        SharedWork work((table.size() + laneCount - 1) / laneCount, supervision);
        work.spread(1, [&] { runFixedInLanes(system, plan, table, work); });
    } else {
        SharedWork work(table.size(), supervision);
        work.spread(laneCount, [&] { runAdaptiveInLanes(system, plan, table, work); });
    }
}

struct Failure {
    std::size_t run = SIZE_MAX;
    Outcome outcome;
};

/// Returns the first run that stops short. `reported` is the progress shown so far.
Failure runTheRest(const System& system, const RunPlan& plan, RunTable& table,
                   const Supervision& supervision, double reported) {
    std::vector<std::size_t> rest;
    for (std::size_t run = 0; run < table.size(); ++run) {
        if (!table.ended(run)) {
            rest.push_back(run);
        }
    }
    Failure first;
    std::mutex guard;
    SharedWork work(rest.size(), supervision, {reported, 1});
    const Supervision withinRun{supervision.stop,
                                [&](double share) { static_cast<void>(work.goOn(share)); }};
    work.spread(1, [&] {
        for (auto item = work.take(); item && work.goOn(); item = work.take()) {
            Outcome outcome = runOrdinarily(system, plan, table, rest[*item], withinRun);
            work.finish();
            const std::scoped_lock lock(guard);
            if (!outcome.completed() && rest[*item] < first.run) {
                first = {rest[*item], std::move(outcome)};
            }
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

}  // namespace

Sweep sweep(const System& system, const Conditions& conditions, const SweepOptions& options,
            const Supervision& supervision) {
    SolveOptions solver = options.solver;
    solver.every.reset();
    solver.leastRows = 0;
    const RunPlan plan = planRun(system, conditions, solver);
    RunTable table(system.model(), conditions, options);

    double reported = 0;
    if (table.size() >= leastRunsForLanes && suitsLanes(system, conditions, plan)) {
        const auto note = [&](double share) {
            reported = share;
            if (supervision.progress) {
                supervision.progress(share);
            }
        };
        runInLanes(system, plan, table, {supervision.stop, note});
    }
    Failure first = runTheRest(system, plan, table, supervision, reported);
    Sweep result = std::move(table.result());
    result.outcome = describe(std::move(first), result, options);
    return result;
}

}  // namespace meander
