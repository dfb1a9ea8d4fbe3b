#include "integrate/driver.h"

#include "evaluate/compiled_system.h"
#include "evaluate/watch.h"
#include "integrate/observer.h"
#include "integrate/stepper.h"

namespace meander {
namespace {

/// Enough to hide the cost of a block, and few enough to stay in the cache.
constexpr std::size_t mostStepsInBlock = 256;

std::unique_ptr<Stepper> makeStepper(const CompiledSystem& system, const Conditions& conditions,
                                     const RunPlan& plan) {
    Evaluator rates = system.evaluator(system.rates, conditions);
    if (system.model.discrete) {
        return makeMapStepper(std::move(rates), plan);
    }
    if (hasFixedStep(plan.method)) {
        return makeFixedStepper(std::move(rates), plan);
    }
    return makeDormandPrince(std::move(rates), plan, conditions.start, system.model.timeDependent);
}

std::optional<Fault> faultInStart(std::span<const double> start) {
    const auto unusable = std::ranges::find_if_not(start, isUsable);
    if (unusable == start.end()) {
        return {};
    }
    return Fault{Fault::Cause::UndefinedStart, static_cast<std::size_t>(unusable - start.begin())};
}

}  // namespace

RunSummary drive(const System& system, const Conditions& conditions, const RunPlan& plan,
                 const RowConsumer& consumer, std::size_t workPerRow,
                 const Supervision& supervision) {
    const Model& model = system.model();
    const Range span = plan.span;
    RunSummary summary;
    summary.method = plan.method;
    std::optional<Fault> fault = faultInStart(conditions.start);
    if (fault) {
        summary.outcome = describeFault(*fault, model, plan.method, span.low, conditions.start);
        return summary;
    }

    Watch watch(supervision);
    const std::size_t workPerStep = 6 * system.compiled().rates.work();
    double lastOutput = span.low;
    const auto output = [&](Rows rows) {
        consumer(rows);
        lastOutput = rows.times[rows.count - 1];
        // A row between steps may have cost as much as a step.
        watch.spend(workPerStep + rows.count * workPerRow, (lastOutput - span.low) / span.width());
        return !watch.cancelled();
    };
    const auto stepper = makeStepper(system.compiled(), conditions, plan);
    const auto observer = makeObserver(plan, *stepper, conditions.start, output);
    StepBlock block(std::clamp<std::size_t>(Watch::workBetweenLooks / (workPerStep + workPerRow), 1,
                                            mostStepsInBlock),
                    span.low, conditions.start);

    consumer(block.rows());
    while (!fault && block.time() < span.high && summary.steps < plan.mostSteps &&
           !watch.cancelled()) {
        block.restart();
        fault = stepper->advance(block);
        summary.steps += block.steps();
        if (block.steps() > 0) {
            observer->observe(block);
        }
        watch.spend(block.capacity() * workPerStep, (block.time() - span.low) / span.width());
    }
    summary.evaluations = stepper->evaluations();

    if (watch.cancelled() && lastOutput < span.high) {
        summary.outcome = cancelledAt(model, lastOutput);
        return summary;
    }
    if (lastOutput < block.time()) {
        consumer(block.rows().slice(block.steps(), 1));
    }
    summary.outcome.time = block.time();
    if (fault) {
        summary.outcome = describeFault(*fault, model, plan.method, block.time(), block.state());
    } else if (block.time() < span.high) {
        summary.outcome = outOfStepsAt(model, block.time(), plan.mostSteps);
    }
    return summary;
}

}  // namespace meander
