#include "run/events/event_monitor.h"

#include <fmt/format.h>

#include <iterator>
#include <set>
#include <unordered_map>

#include "model/transforms/transform.h"
#include "numerics/mapped.h"
#include "numerics/tolerances.h"
#include "run/methods/nonnegative.h"

namespace meander {
namespace {

/// Of events that set one another off at one instant, beyond one for each event.
constexpr std::size_t mostRounds = 100;
constexpr int mostCrowdings = 1'000;

std::vector<NodeId> conditionsOf(const Model& model) {
    return mapped(model.dynamics->events, &EventRule::condition);
}

/// No computed value need ever equal another, so each comparison reads its side from the scanner.
Tape compileConditions(const Model& model, Graph& graph, const Switches& switches) {
    const std::size_t width = model.variables.size();
    std::unordered_map<NodeId, NodeId> made;
    for (std::size_t i = 0; i < switches.kinds.size(); ++i) {
        const NodeId origin = switches.origins[i];
        if (const Op op = graph[origin].op; isComparison(op)) {
            made[origin] = graph.make(op, graph.variable(width + i), graph.constant(0));
        }
    }
    const std::vector<NodeId> roots = substituted(graph, conditionsOf(model), [&](NodeId id) {
        return made.contains(id) ? std::optional(made[id]) : std::nullopt;
    });
    return compileTape(graph, roots, width + switches.kinds.size());
}

}  // namespace

std::vector<std::size_t> switchedParameters(const Model& model) {
    std::set<std::size_t> indices;
    for (const EventRule& rule : model.dynamics->events) {
        for (const EventRule::Assignment& assignment : rule.assignments) {
            if (assignment.toParameter) {
                indices.insert(assignment.index);
            }
        }
    }
    return {indices.begin(), indices.end()};
}

EventMonitor::EventMonitor(const Model& model, const Conditions& conditions, Watch& watch)
    : model_(&model),
      rules_(&model.dynamics->events),
      conditions_(conditions),
      nonnegative_(nonnegativeVariables(model, conditions)),
      graph_(model.dynamics->graph),
      switches_(graph_, conditionsOf(model), model.variables.size()),
      scanner_(switches_, conditions, watch),
      truthTape_(compileConditions(model, graph_, switches_)),
      truth_(truthTape_, conditions.parameters, conditions.start),
      histories_(rules_->size()) {
    for (const EventRule& rule : *rules_) {
        const std::vector<NodeId> values = mapped(rule.assignments, &EventRule::Assignment::value);
        assignmentTapes_.push_back(compileTape(graph_, values, model.variables.size()));
        oneByOne_ |= rule.manner.inTurn || rule.manner.ifStillTrue;
    }
}

std::optional<EventMonitor::Jump> EventMonitor::jumpAtStart() {
    const std::vector<double> before = truthsAtPresent(true);
    std::vector<std::size_t> due = newlyTrue();
    // What holds at the start has not turned true, unless it names that very instant.
    std::erase_if(due, [&](std::size_t event) {
        const EventRule& rule = (*rules_)[event];
        return rule.irreversible || (!rule.manner.atStart && before[event] != 0);
    });
    return due.empty() ? std::nullopt : std::optional(fire(std::move(due), conditions_.span.low));
}

std::vector<double> EventMonitor::truthsAtPresent(bool withoutInstants) {
    inputs_ = scanner_.present().state;
    for (std::size_t i = 0; i < switches_.kinds.size(); ++i) {
        const bool leftOut = withoutInstants && namesAnInstant(graph_, switches_.origins[i]);
        inputs_.push_back(leftOut ? -1 : scanner_.side(i));
    }
    std::vector<double> truths(histories_.size());
    truth_(scanner_.present().time, inputs_.data(), truths.data());
    return truths;
}

std::vector<std::size_t> EventMonitor::newlyTrue() {
    const std::vector<double> truths = truthsAtPresent(false);
    std::vector<std::size_t> due;
    for (std::size_t event = 0; event < histories_.size(); ++event) {
        const bool holds = std::abs(truths[event]) > 0;
        if (holds && !histories_[event].holds) {
            due.push_back(event);
        }
        histories_[event].holds = holds;
    }
    return due;
}

std::optional<EventMonitor::Jump> EventMonitor::findJump(const StepBlock& block, Stepper& stepper) {
    const Rows rows = block.rows();
    for (std::size_t row = 1; model_->discrete && row < rows.count; ++row) {
        scanner_.jump(conditions_, rows.times[row], rows.state(row));
        if (auto due = newlyTrue(); !due.empty()) {
            return fire(std::move(due), rows.times[row]);
        }
    }
    while (!model_->discrete && scanner_.findInstant(block, stepper, block.time())) {
        if (auto due = newlyTrue(); !due.empty()) {
            Jump jump = fire(std::move(due), scanner_.instant());
            if (jump.assigns || jump.stops || jump.failure) {
                return jump;
            }
        }
    }
    return {};
}

/// Events that are due together act in one round. Those that they make true act in the next.
EventMonitor::Jump EventMonitor::fire(std::vector<std::size_t> due, double time) {
    Jump jump{time, scanner_.present().state, scanner_.present().state};
    const auto irreversible = [&](std::size_t event) { return (*rules_)[event].irreversible; };
    if (time - conditions_.span.low <= negligibleShare * conditions_.span.width()) {
        std::erase_if(due, irreversible);  // The start values are from before its jump.
    } else if (const auto event = std::ranges::find_if(due, irreversible); event != due.end()) {
        jump.failure =
            failure(Termination::StepLimit, *event, (*rules_)[*event].assignments.front(), time,
                    "before the start, and a run into the past cannot undo that. Give "
                    "the start values at an earlier time");
    }
    std::size_t next = 0;
    for (std::size_t round = 0; next < due.size() && !jump.stops && !jump.failure; ++round) {
        const std::vector<double> state = jump.after;
        const std::vector<double> parameters = conditions_.parameters;
        std::vector<std::size_t> fired;
        for (const std::size_t end = due.size(); next < end && !jump.failure; ++next) {
            const std::size_t event = due[next];
            const EventManner manner = (*rules_)[event].manner;
            // One that is due a second time has been false in between.
            if (manner.ifStillTrue &&
                (!histories_[event].holds ||
                 std::ranges::count(std::span(due).subspan(next), event) > 1)) {
                continue;
            }
            assign(event, manner.inTurn ? jump.after : state,
                   manner.inTurn ? conditions_.parameters : parameters, jump);
            fired.push_back(event);
            if (oneByOne_) {
                review(jump, due);
            }
        }
        for (const std::size_t event : fired) {
            refuseEndless(event, round, due.size(), jump);
        }
        review(jump, due);
        for (const std::size_t event : fired) {
            histories_[event].undone = !histories_[event].holds;
        }
    }
    return jump;
}

void EventMonitor::assign(std::size_t event, std::span<const double> state,
                          std::span<const double> parameters, Jump& jump) {
    const EventRule& rule = (*rules_)[event];
    Evaluator values(assignmentTapes_[event], parameters, conditions_.start);
    values.runAt(jump.time, state.data());
    jump.stops |= rule.stops;
    for (std::size_t i = 0; i < rule.assignments.size(); ++i) {
        const EventRule::Assignment& assignment = rule.assignments[i];
        if (!isUsable(values.result(i))) {
            jump.failure = failure(Termination::NotANumber, event, assignment, jump.time,
                                   "to a value that is undefined or too large");
            return;
        }
        (assignment.toParameter ? conditions_.parameters : jump.after)[assignment.index] =
            values.result(i);
        jump.assigns = true;
    }
}

/// Adds the events that the assignments so far have made true.
void EventMonitor::review(Jump& jump, std::vector<std::size_t>& due) {
    clipAtZero(jump.after, nonnegative_);
    truth_ = Evaluator(truthTape_, conditions_.parameters, conditions_.start);
    scanner_.jump(conditions_, scanner_.present().time, jump.after);
    std::ranges::copy(newlyTrue(), std::back_inserter(due));
}

void EventMonitor::refuseEndless(std::size_t event, std::size_t round, std::size_t queued,
                                 Jump& jump) {
    const std::size_t most = mostRounds + rules_->size();
    const bool endless = round == 0 ? pilesUp(event, jump.time)
                                    : round > most || queued > (most + 2) * rules_->size();
    if (endless && !jump.stops && !jump.failure) {
        jump.failure =
            failure(Termination::StepLimit, event, (*rules_)[event].assignments.front(), jump.time,
                    round == 0 ? "ever faster, without end, as in endless bouncing or a chattering "
                                 "switch. Add a stop event, or a gap between the thresholds"
                               : "again and again, because events set one another off without end");
    }
}

/// True once the next interval would be too short to resolve, or the next bounce so low that
/// rounding could hide it. An event that undoes its own condition gets longer: its jumps may
/// shrink until they no longer do so, and then the condition holds and the run goes on.
bool EventMonitor::pilesUp(std::size_t event, double time) {
    History& history = histories_[event];
    const double interval = time - history.lastTime;
    const double ratio = interval / history.lastInterval;
    history.quickenings = ratio > 0 && ratio < 1 ? history.quickenings + 1 : 0;
    history.lastTime = time;
    history.lastInterval = interval;
    const double least =
        1e4 * machineEpsilon * std::max(std::abs(time), 1e-6 * conditions_.span.width());
    const bool tooSoon = (history.quickenings > 1 ? interval * ratio : interval) < least;
    const bool tooLow = history.quickenings > 0 && scanner_.swing() * ratio * ratio < 1000;
    history.crowdings = !model_->discrete && (tooSoon || tooLow) ? history.crowdings + 1 : 0;
    return history.crowdings > (history.undone ? mostCrowdings : 0);
}

Outcome EventMonitor::failure(Termination reason, std::size_t event,
                              const EventRule::Assignment& assignment, double time,
                              std::string_view cause) const {
    const std::string& name = assignment.toParameter ? model_->parameters[assignment.index].name
                                                     : model_->variables[assignment.index].name;
    return {reason, time, name,
            fmt::format("At {} the event on line {} sets {} {}.", instantText(*model_, time),
                        (*rules_)[event].line, name, cause)};
}

}  // namespace meander
