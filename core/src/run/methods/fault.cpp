#include "run/methods/fault.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/expression/dynamics.h"
#include "run/methods/run_plan.h"

namespace meander {
namespace {

/// Past this, a rate that fails has overflowed, and the size of the variable is the real cause.
constexpr double enormous = 1e75;

std::size_t largestOf(std::span<const double> state) {
    const auto size = [](double value) { return std::isnan(value) ? HUGE_VAL : std::abs(value); };
    return static_cast<std::size_t>(std::ranges::max_element(state, {}, size) - state.begin());
}

}  // namespace

void FaultFinder::operator()(double time, const double* state, double* rates) {
    rates_->takeLimits(time, state, rates);
    const std::size_t count = rates_->tape().variableCount;
    for (std::size_t i = 0; i < count && !first_; ++i) {
        if (std::isfinite(rates[i])) {
            continue;
        }
        const std::size_t largest = largestOf({state, count});
        if (!(std::abs(state[largest]) < enormous)) {
            first_ = {Fault::Cause::Runaway, largest, state[largest]};
        } else if (std::isnan(rates[i])) {
            first_ = {Fault::Cause::UndefinedRate, i};
        } else {
            first_ = {Fault::Cause::InfiniteRate, i};
        }
    }
}

Fault FaultFinder::fault(std::span<const double> result) const {
    const std::size_t largest = largestOf(result);
    return first_.value_or(Fault{Fault::Cause::Runaway, largest, result[largest]});
}

std::string instantText(const Model& model, double time, int digits) {
    return fmt::format("{} = {:.{}g}", model.timeName, model.dynamics->mirrored ? 0 - time : time,
                       digits);
}

Outcome describeFault(Fault fault, const Model& model, Method method, double time,
                      std::span<const double> state) {
    const std::string& name = model.variables[fault.variable].name;
    const std::string when = instantText(model, time);
    const std::string where =
        fmt::format("{}, where {} = {:.6g}", when, name, state[fault.variable]);
    const std::string_view advice =
        hasFixedStep(method) ? " If the step is to blame, a smaller dt will show it." : "";
    const std::string_view rate = model.discrete ? "next value" : "rate";
    const double heading = std::abs(fault.heading) > 0 ? fault.heading : state[fault.variable];
    const auto outcome = [&](Termination reason, std::string message) {
        return Outcome{reason, time, name, std::move(message)};
    };
    switch (fault.cause) {
    case Fault::Cause::UndefinedStart:
        return outcome(
            Termination::NotANumber,
            fmt::format("The start value of {} at {} is undefined or too large.", name, when));
    case Fault::Cause::NegativeStart:
        return outcome(Termination::NotANumber,
                       fmt::format("{0} is nonnegative, so it cannot start at {1:.6g}. Start it at "
                                   "0 or above, or let {0} go below zero.",
                                   name, state[fault.variable]));
    case Fault::Cause::Chatter:
        return outcome(
            Termination::StepLimit,
            fmt::format("{} chatters at {}: a switch in the rates flips again and again, "
                        "too fast to follow. Use a smooth switch, such as tanh(x/0.001) "
                        "in place of sign(x).",
                        name, where));
    case Fault::Cause::UndefinedRate:
        return outcome(Termination::NotANumber,
                       fmt::format("The {} of {} is not a number at or just after {}. Look for "
                                   "0/0, or the logarithm or root of a negative number.",
                                   rate, name, where));
    case Fault::Cause::InfiniteRate:
        return outcome(Termination::NotANumber,
                       fmt::format("The {} of {} is infinite at or just after {}. Look for a "
                                   "division by zero or an overflow.",
                                   rate, name, where));
    case Fault::Cause::Runaway:
        return outcome(Termination::Runaway,
                       fmt::format("{} runs away to {}infinity near {}.{}", name,
                                   heading < 0 ? "minus " : "", when, advice));
    case Fault::Cause::CollapsedStep:
        return outcome(Termination::StepTooSmall,
                       fmt::format("{} changes too abruptly to follow at {}: no step is small "
                                   "enough. Its rate may be infinite there.",
                                   name, where));
    case Fault::Cause::TooManySteps:
        break;
    }
    return outcome(Termination::StepLimit,
                   fmt::format("{} needs such small steps at {} that the run would pass the limit "
                               "of {} steps. The model may be stiff, a switch may be chattering, "
                               "or the span may be too long.",
                               name, when, stepLimitText));
}

Outcome outOfStepsAt(const Model& model, double time, std::uint64_t steps) {
    return {Termination::StepLimit, time, "",
            fmt::format("The run takes more than {} steps to pass {}.", steps,
                        instantText(model, time))};
}

Outcome cancelledAt(const Model& model, double time) {
    return {Termination::Cancelled, time, "",
            fmt::format("Cancelled at {}.", instantText(model, time))};
}

}  // namespace meander
