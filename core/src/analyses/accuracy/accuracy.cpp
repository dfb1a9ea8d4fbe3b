#include "meander/accuracy.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "analyses/accuracy/examiner.h"
#include "analyses/support/support.h"
#include "meander/cycle.h"
#include "model/expression/dynamics.h"
#include "model/features/features.h"
#include "numerics/mapped.h"
#include "run/methods/fault.h"
#include "run/solve/legs.h"

namespace meander {
namespace {

std::string instant(const Model& model, double time) {
    return instantText(model, time, 4);
}

std::string culprit(const SolveOptions& options) {
    if (!hasFixedStep(options.method)) {
        return "the solver's tolerance";
    }
    const std::string_view title = methodTitle(options.method);
    return options.method == Method::Rk4 ? fmt::format("{}'s step", title)
                                         : fmt::format("{}'s method", title);
}

bool endsTooSoon(const Examination& examination) {
    const Outcome& outcome = examination.run.summary.outcome;
    return !outcome.completed() && outcome.time < examination.finer.summary.outcome.time;
}

/// What the reader sees that is not really there.
std::string artefactOf(const Examination& examination, const Model& model) {
    const auto& [run, finer, discrepancy] = examination;
    const VariableSummary& ours = run.summaries[discrepancy.variable];
    const VariableSummary& theirs = finer.summaries[discrepancy.variable];
    if (endsTooSoon(examination)) {
        return run.summary.outcome.reason == Termination::Runaway ? "This blow-up"
                                                                  : "This breakdown";
    }
    const auto swingsWider = [](const VariableSummary& summary) {
        return summary.lastSwing > (1 + 4 * toleratedShare) * summary.firstSwing;
    };
    if (model.variables.size() > 1 && theirs.turns >= 3 && swingsWider(ours) &&
        !swingsWider(theirs) && ours.extent.high > theirs.extent.high) {
        return "This outward spiral";
    }
    if (theirs.turns < 2 && ours.turns >= theirs.turns + 2) {
        return "This oscillation";
    }
    const std::string& name = model.variables[discrepancy.variable].name;
    if (discrepancy.greatest <= toleratedShare) {
        return "The time at which this run ends";
    }
    return discrepancy.greatest < 1
               ? fmt::format("An error of {:.2g}% in {}", 100 * discrepancy.greatest, name)
               : fmt::format("An error larger than all the change in {}", name);
}

std::string explainError(const Examination& examination, const Model& model,
                         const SolveOptions& options) {
    const Outcome& truth = examination.finer.summary.outcome;
    if (!truth.completed() && examination.run.summary.outcome.time > truth.time &&
        examination.run.summary.outcome.completed()) {
        return fmt::format("This run steps over the point where a finer one stops: {}",
                           truth.message);
    }
    return fmt::format("{} comes from {}, not from the model.", artefactOf(examination, model),
                       culprit(options));
}

std::string explainSensitivity(const Model& model, double horizon, bool chaotic) {
    return fmt::format(
        "The model magnifies tiny differences{}, so {} {} {}.", chaotic ? ", as in chaos" : "",
        model.dynamics->mirrored ? "before" : "after", instant(model, horizon),
        model.discrete ? "rounding alone changes the values" : "even very fine solutions part");
}

std::string adviceOf(const Accuracy& accuracy, bool chaotic) {
    std::string advice = accuracy.explanation;
    for (const Remedy& remedy : accuracy.remedies) {
        advice += (&remedy == &accuracy.remedies.front() ? " Use " : ", or ") + remedy.description;
    }
    if (accuracy.verdict == Verdict::Sensitive) {
        advice += accuracy.remedies.empty() ? "" : " to get further.";
        return advice + (chaotic ? " Trust the overall shape, not the later values."
                                 : " Do not trust the curves beyond that.");
    }
    return accuracy.remedies.empty() ? advice : advice + ".";
}

std::optional<ZeroCrossing> firstZeroCrossing(const Examination& examination, const Model& model,
                                              const Conditions& conditions,
                                              const SolveOptions& options) {
    std::optional<ZeroCrossing> first;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const Variable& variable = model.variables[i];
        const VariableSummary& ours = examination.run.summaries[i];
        const VariableSummary& theirs = examination.finer.summaries[i];
        if (!isPopulation(variable, theirs.recovers) || variable.auxiliary ||
            conditions.start[i] <= 0 || !ours.belowZeroFrom) {
            continue;
        }
        const double time = theirs.belowZeroFrom.value_or(*ours.belowZeroFrom);
        if (!first || time < first->time) {
            first = {.variable = i, .time = time, .byMethod = !theirs.belowZeroFrom};
        }
    }
    if (first) {
        first->explanation = fmt::format(
            "{} falls below zero at {}: {}.", model.variables[first->variable].name,
            instant(model, model.discrete ? std::floor(first->time) + 1 : first->time),
            first->byMethod ? fmt::format("{} does that, not the equations", culprit(options))
                            : "the equations do that, not the method");
    }
    return first;
}

/// The rows of a run that lie on one leg, as a run of that leg.
Trajectory partOn(const Leg& leg, const Trajectory& run) {
    Trajectory part{.variables = decltype(run.variables)(run.variables.size()),
                    .summary = run.summary};
    for (std::size_t k = 0; k < run.times.size(); ++k) {
        const std::size_t row = leg.direction > 0 ? k : run.times.size() - 1 - k;
        const double time = leg.direction * run.times[row];
        if (time >= leg.conditions.span.low) {
            part.times.push_back(time);
            for (std::size_t i = 0; i < part.variables.size(); ++i) {
                part.variables[i].push_back(run.variables[i][row]);
            }
        }
    }
    Outcome& outcome = part.summary.outcome;
    if (leg.direction < 0 || outcome.time < leg.conditions.span.low) {
        outcome = leg.direction < 0 ? run.summary.backward : Outcome{};
        outcome.time = part.times.back();
    }
    return part;
}

Accuracy checkLeg(const System& system, const Conditions& conditions, const SolveOptions& used,
                  const Trajectory& run, bool seekRemedies, const Supervision& supervision) {
    const Model& model = system.model();
    const Examiner examiner(system, conditions, supervision);
    const Examination examination = examiner.examine(run);
    const Discrepancy& discrepancy = examination.discrepancy;
    Accuracy accuracy{.reliableUntil = discrepancy.agreeUntil.value_or(run.times.back()),
                      .greatestError = discrepancy.greatest,
                      .explanation = model.discrete
                                         ? "Rounding does not affect these values."
                                         : "The curves agree with a much finer solution.",
                      .zeroCrossing = firstZeroCrossing(examination, model, conditions, used)};
    bool chaotic = false;
    if (discrepancy.agreeUntil) {
        const std::optional<double> horizon =
            model.discrete ? discrepancy.agreeUntil : examiner.horizon(used);
        // No sensitivity excuses a fixed step that breaks down where the solution does not.
        const bool sensitive = horizon && !(hasFixedStep(used.method) && endsTooSoon(examination) &&
                                            examination.finer.summary.outcome.completed());
        accuracy.verdict = sensitive ? Verdict::Sensitive : Verdict::Inaccurate;
        accuracy.explanation = explainError(examination, model, used);
        if (sensitive) {
            chaotic = findCycle(system, conditions, {supervision.stop}).chaotic;
            const double start = conditions.span.low;
            const bool partsEarly = accuracy.reliableUntil - start < (*horizon - start) / 2;
            accuracy.explanation =
                explainSensitivity(model, std::max(*horizon, accuracy.reliableUntil), chaotic) +
                (partsEarly ? fmt::format(" This run is wrong from {} already.",
                                          instant(model, accuracy.reliableUntil))
                            : "");
        }
        if (seekRemedies && !model.discrete) {
            accuracy.remedies = examiner.remedies(used, examination, horizon);
        }
    }
    accuracy.advice = adviceOf(accuracy, chaotic);
    accuracy.outcome.time = run.times.back();
    if (examiner.cancelled()) {
        accuracy.outcome = cancelledAt(model, conditions.span.low);
    }
    return accuracy;
}

}  // namespace

std::string_view verdictName(Verdict verdict) {
    constexpr std::array names{"accurate", "inaccurate", "sensitive"};
    return names.at(static_cast<std::size_t>(verdict));
}

Accuracy checkAccuracy(const System& system, const Conditions& conditions,
                       const SolveOptions& options, const Trajectory& run, bool seekRemedies,
                       const Supervision& supervision) {
    requireSupport(Analysis::Accuracy, system.model(), conditions);
    const SolveOptions used = optionsForLegs(system, conditions, options);
    if (run.variables.size() != system.model().variables.size()) {
        throw InputError("The run to check is not one of this model.");
    }
    if (run.times.empty() || run.summary.outcome.reason == Termination::Cancelled) {
        return {.outcome = run.summary.outcome};
    }
    const std::vector<Leg> legs = legsOf(system, conditions);
    if (legs.front().direction > 0) {
        return checkLeg(system, legs.front().conditions, used, run, seekRemedies, supervision);
    }
    const std::vector<Accuracy> parts = mapped(legs, [&](const Leg& leg) {
        return checkLeg(leg.system, leg.conditions, used, partOn(leg, run), seekRemedies,
                        supervision);
    });
    const Accuracy& past = parts.front();
    const Accuracy& last = parts.back();
    Accuracy whole = last.verdict == Verdict::Accurate && last.outcome.completed() ? past : last;
    whole.greatestError = std::max(past.greatestError, last.greatestError);
    whole.reliableUntil = parts.size() > 1 ? last.reliableUntil : run.times.back();
    whole.zeroCrossing = parts.size() > 1 ? last.zeroCrossing : std::nullopt;
    whole.outcome.time = run.times.back();
    if (past.verdict != Verdict::Accurate) {
        whole.reliableFrom = 0 - past.reliableUntil;
    }
    return whole;
}

}  // namespace meander
