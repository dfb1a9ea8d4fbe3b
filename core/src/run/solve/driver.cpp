#include "run/solve/driver.h"

#include <fmt/format.h>

#include "numerics/tolerances.h"
#include "run/evaluate/compiled_system.h"
#include "run/evaluate/watch.h"
#include "run/events/event_monitor.h"
#include "run/events/piecewise_stepper.h"
#include "run/methods/nonnegative.h"
#include "run/methods/time_grid.h"
#include "run/solve/observer.h"

namespace meander {
namespace {

/// Enough to hide the cost of a block, and few enough to stay in the cache.
constexpr std::size_t mostStepsInBlock = 256;
/// The steps of a block that lie beyond an event are wasted.
constexpr std::size_t mostStepsPastEvent = 4;

std::optional<Fault> faultInStart(const Model& model, const Conditions& conditions) {
    for (std::size_t i = 0; i < conditions.start.size(); ++i) {
        if (!isUsable(conditions.start[i])) {
            return Fault{Fault::Cause::UndefinedStart, i};
        }
    }
    for (const std::size_t i : nonnegativeVariables(model, conditions)) {
        if (conditions.start[i] < 0) {
            return Fault{Fault::Cause::NegativeStart, i};
        }
    }
    return {};
}

class Run {
public:
    Run(const System& system, const Conditions& conditions, const RunPlan& plan,
        const RowConsumer& consumer, std::size_t workPerRow, const Supervision& supervision,
        Inspector* inspector)
        : system_(system.compiled()),
          plan_(plan),
          consumer_(consumer),
          inspector_(inspector),
          watch_(supervision),
          workPerRow_(workPerRow),
          workPerStep_(6 * system_.rates.work()),
          conditions_(conditions),
          block_(std::clamp<std::size_t>(
                     Watch::workBetweenLooks / (workPerStep_ + workPerRow), 1,
                     system_.model.hasEvents ? mostStepsPastEvent : mostStepsInBlock),
                 plan.span.low, conditions.start),
          stepper_(makePiecewiseStepper(system_, conditions_, plan, block_.capacity(), watch_)),
          observer_(makeObserver(plan, *stepper_, conditions.start,
                                 [this](Rows rows) { return output(rows); })),
          switched_(switchedParameters(system_.model)) {
        if (system_.model.hasEvents) {
            events_.emplace(system_.model, conditions, watch_);
        }
    }

    RunSummary toEnd() {
        begin();
        while (!fault_ && !ended() && block_.time() < plan_.span.high &&
               summary_.steps < plan_.mostSteps && !watch_.cancelled()) {
            advance();
            if (fault_ && events_ && !system_.model.discrete && !hasFixedStep(plan_.named)) {
                reachPastFault();
            }
            watch_.spend(block_.capacity() * workPerStep_, shareAt(block_.time()));
        }
        summary_.evaluations = stepper_->evaluations();
        const Stepper::Choices choices = stepper_->choices();
        summary_.method = choices.method.value_or(plan_.named);
        summary_.stiffFrom = choices.stiffFrom;
        if (const auto sliding = stepper_->sliding()) {
            summary_.remark = fmt::format(
                "From {}, {} slides along a switch: both sides push towards it, so their rates are "
                "mixed to keep it there.{}",
                instantText(system_.model, sliding->from, 4),
                system_.model.variables[sliding->variable].name,
                std::ranges::all_of(system_.model.quantities, &Quantity::constant)
                    ? ""
                    : " A named quantity shows just one side.");
        }
        if (watch_.cancelled() && lastOutput_ < plan_.span.high && !ended()) {
            summary_.outcome = cancelledAt(system_.model, lastOutput_);
            return summary_;
        }
        if (lastOutput_ < block_.time() || jumpUnwritten_) {
            emit(block_.rows().slice(block_.steps(), 1));
        }
        summary_.outcome.time = block_.time();
        if (fault_) {
            summary_.outcome =
                describeFault(*fault_, system_.model, plan_.named, block_.time(), block_.state());
        } else if (block_.time() < plan_.span.high && !ended()) {
            summary_.outcome = outOfStepsAt(system_.model, block_.time(), plan_.mostSteps);
        }
        return summary_;
    }

private:
    [[nodiscard]] bool ended() const {
        return summary_.endedByEvent || !summary_.outcome.completed();
    }

    [[nodiscard]] double shareAt(double time) const {
        return (time - plan_.span.low) / plan_.span.width();
    }

    void begin() {
        const auto jump = events_ ? events_->jumpAtStart() : std::nullopt;
        if (!plan_.every) {
            emit(block_.rows());
        }
        if (jump) {
            take(*jump);
        }
        if (plan_.every) {
            emit(block_.rows());
        }
    }

    void advance() {
        block_.restart();
        fault_ = stepper_->advance(block_);
        if (block_.steps() == 0) {
            return;
        }
        const auto jump = events_ ? events_->findJump(block_, *stepper_) : std::nullopt;
        if (watch_.cancelled()) {
            return;
        }
        const double until = jump ? jump->time : block_.time();
        const double* times = block_.rows().times;
        summary_.steps += std::lower_bound(times, times + block_.steps(), until) - times;
        if (events_ && plan_.every) {
            // A grid row waits for the next block, in case an event falls on its time.
            outputEnd_ = until - TimeGrid::rounding({plan_.span.low, until});
        } else {
            outputEnd_ = jump ? until : HUGE_VAL;
        }
        observer_->observe(block_);
        if (inspector_ != nullptr) {
            inspector_->inspect(block_, *stepper_, until);
        }
        if (jump) {
            take(*jump);
        }
    }

    /// A tank that drains as sqrt(h) is empty just where no step can go on. An event there is found
    /// by one step of Euler's method, barely longer than rounding.
    void reachPastFault() {
        const double time = block_.time();
        RunPlan reach = plan_;
        reach.method = Method::Euler;
        reach.span = {time,
                      std::min(time + 1e3 * machineEpsilon * std::abs(time), plan_.span.high)};
        reach.dt = reach.span.width();
        if (reach.dt <= 0) {
            return;
        }
        const auto euler = makePiecewiseStepper(system_, conditions_, reach, 1, watch_);
        StepBlock sliver(1, time, block_.state());
        euler->advance(sliver);
        if (const auto jump = events_->findJump(sliver, *euler)) {
            take(*jump);
        }
    }

    void take(const EventMonitor::Jump& jump) {
        fault_.reset();  // It lay beyond the event.
        block_.restartAt(jump.time, jump.before);
        if (!plan_.every && lastOutput_ < jump.time) {
            emit(block_.rows());
        }
        if (jump.failure) {
            summary_.outcome = *jump.failure;
            return;
        }
        summary_.endedByEvent = jump.stops;
        if (!jump.assigns) {
            return;
        }
        const Conditions& conditions = events_->conditions();
        conditions_.parameters = conditions.parameters;
        block_.restartAt(jump.time, jump.after);
        stepper_->restart(system_.evaluator(system_.rates, conditions), jump.time, jump.after);
        jumpUnwritten_ = true;
        if (!plan_.every) {
            emit(block_.rows());
        }
        if (inspector_ != nullptr) {
            inspector_->noteJump(conditions, jump.time, jump.after);
        }
    }

    bool output(Rows rows) {
        const std::size_t offered = rows.count;
        while (rows.count > 0 && rows.times[rows.count - 1] >= outputEnd_) {
            --rows.count;
        }
        if (rows.count > 0) {
            emit(rows);
        }
        // A row between steps may have cost as much as a step.
        watch_.spend(workPerStep_ + rows.count * workPerRow_, shareAt(lastOutput_));
        return rows.count == offered && !watch_.cancelled();
    }

    void emit(Rows rows) {
        lastOutput_ = rows.times[rows.count - 1];
        jumpUnwritten_ = false;
        if (switched_.empty()) {
            consumer_(rows);
            return;
        }
        for (std::size_t row = 0; row < rows.count; ++row) {
            wideRow_.assign(rows.state(row).begin(), rows.state(row).end());
            for (const std::size_t parameter : switched_) {
                wideRow_.push_back(conditions_.parameters[parameter]);
            }
            consumer_({rows.times + row, wideRow_.data(), 1, wideRow_.size()});
        }
    }

    const CompiledSystem& system_;
    const RunPlan& plan_;
    const RowConsumer& consumer_;
    Inspector* inspector_;
    Watch watch_;
    std::size_t workPerRow_;
    std::size_t workPerStep_;
    Conditions conditions_;  ///< With the parameters as events have left them.
    StepBlock block_;
    std::unique_ptr<Stepper> stepper_;
    std::unique_ptr<Observer> observer_;
    std::optional<EventMonitor> events_;
    std::vector<std::size_t> switched_;
    std::vector<double> wideRow_;
    std::optional<Fault> fault_;
    RunSummary summary_;
    double lastOutput_ = 0;
    double outputEnd_ = HUGE_VAL;  ///< The observer's rows from here on are turned down.
    bool jumpUnwritten_ = false;
};

}  // namespace

RunSummary drive(const System& system, const Conditions& conditions, const RunPlan& plan,
                 const RowConsumer& consumer, std::size_t workPerRow,
                 const Supervision& supervision, Inspector* inspector) {
    if (const auto fault = faultInStart(system.model(), conditions)) {
        return {describeFault(*fault, system.model(), plan.named, plan.span.low, conditions.start),
                plan.named};
    }
    return Run(system, conditions, plan, consumer, workPerRow, supervision, inspector).toEnd();
}

}  // namespace meander
