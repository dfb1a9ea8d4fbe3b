#include "meander/accuracy.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "analyses/accuracy/examiner.h"
#include "analyses/support/support.h"
#include "model/features/features.h"
#include "run/methods/fault.h"
#include "run/methods/run_plan.h"

namespace meander {
namespace {

std::string instant(const Model& model, double time) {
    return fmt::format("{} = {:.4g}", model.timeName, time);
}

std::string culprit(const SolveOptions& options) {
    if (!hasFixedStep(options.method)) {
        return "the solver's tolerance";
    }
    const std::string_view title = methodTitle(options.method);
    return options.method == Method::Rk4 ? fmt::format("{}'s step", title)
                                         : fmt::format("{}'s method", title);
}

/// What the reader sees that is not really there.
std::string artefactOf(const Examination& examination, const Model& model) {
    const auto& [run, finer, discrepancy] = examination;
    const VariableSummary& ours = run.summaries[discrepancy.variable];
    const VariableSummary& theirs = finer.summaries[discrepancy.variable];
    if (!run.summary.outcome.completed() && run.summary.outcome.time < finer.summary.outcome.time) {
        return run.summary.outcome.reason == Termination::Runaway ? "This blow-up"
                                                                  : "This breakdown";
    }
    const bool swingsWider = ours.extent.high > theirs.extent.high &&
                             ours.extent.width() > (1 + toleratedShare) * theirs.extent.width();
    if (model.variables.size() > 1 && theirs.turns >= 2 && ours.turns >= 2 && swingsWider) {
        return "This outward spiral";
    }
    if (ours.turns >= theirs.turns + 2) {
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

std::string explainSensitivity(const Model& model, double horizon) {
    return fmt::format(
        "The model magnifies tiny differences, as in chaos, so after {} {}.",
        instant(model, horizon),
        model.discrete ? "rounding alone changes the values" : "even very fine solutions part");
}

std::string adviceOf(const Accuracy& accuracy) {
    std::string advice = accuracy.explanation;
    for (const Remedy& remedy : accuracy.remedies) {
        advice += (&remedy == &accuracy.remedies.front() ? " Use " : ", or ") + remedy.description;
    }
    if (accuracy.verdict == Verdict::Sensitive) {
        advice += accuracy.remedies.empty() ? "" : " to get further.";
        return advice + " Trust the overall shape, not the later values.";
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

}  // namespace

std::string_view verdictName(Verdict verdict) {
    constexpr std::array names{"accurate", "inaccurate", "sensitive"};
    return names.at(static_cast<std::size_t>(verdict));
}

Accuracy checkAccuracy(const System& system, const Conditions& conditions,
                       const SolveOptions& options, const Trajectory& run, bool seekRemedies,
                       const Supervision& supervision) {
    const Model& model = system.model();
    requireSupport(Analysis::Accuracy, model, conditions);
    SolveOptions used = options;
    used.dt = planRun(system, conditions, options).dt;
    if (run.variables.size() != model.variables.size()) {
        throw InputError("The run to check is not one of this model.");
    }
    if (run.times.empty() || run.summary.outcome.reason == Termination::Cancelled) {
        return {.outcome = run.summary.outcome};
    }

    const Examiner examiner(system, conditions, supervision);
    const Examination examination = examiner.examine(run);
    const Discrepancy& discrepancy = examination.discrepancy;
    Accuracy accuracy{.reliableUntil = discrepancy.agreeUntil.value_or(run.times.back()),
                      .greatestError = discrepancy.greatest,
                      .explanation = model.discrete
                                         ? "Rounding does not affect these values."
                                         : "The curves agree with a much finer solution.",
                      .zeroCrossing = firstZeroCrossing(examination, model, conditions, used)};
    if (discrepancy.agreeUntil) {
        const std::optional<double> horizon =
            model.discrete ? discrepancy.agreeUntil : examiner.horizon(used);
        accuracy.verdict = horizon ? Verdict::Sensitive : Verdict::Inaccurate;
        accuracy.explanation =
            horizon ? explainSensitivity(model, std::max(*horizon, accuracy.reliableUntil))
                    : explainError(examination, model, used);
        if (seekRemedies && !model.discrete) {
            accuracy.remedies = examiner.remedies(used, examination, horizon);
        }
    }
    accuracy.advice = adviceOf(accuracy);
    accuracy.outcome.time = run.times.back();
    if (examiner.cancelled()) {
        accuracy.outcome = cancelledAt(model, conditions.span.low);
    }
    return accuracy;
}

}  // namespace meander
