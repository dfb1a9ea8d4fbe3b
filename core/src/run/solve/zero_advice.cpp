#include "run/solve/zero_advice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "numerics/vectors.h"
#include "run/methods/nonnegative.h"
#include "run/solve/driver.h"

namespace meander {

void suggestStoppingAtZero(const System& system, const Conditions& conditions, RunPlan plan,
                           std::span<const double> last, RunSummary& failed,
                           const std::stop_token& stop) {
    const Model& model = system.model();
    Outcome& outcome = failed.outcome;
    if (last.empty() || failed.steps == 0 ||
        (outcome.reason != Termination::NotANumber &&
         outcome.reason != Termination::StepTooSmall)) {
        return;
    }
    Conditions stopping = conditions;
    stopping.nonnegative.assign(model.variables.size(), false);
    for (const std::size_t i : nonnegativeVariables(model, conditions)) {
        stopping.nonnegative[i] = true;
    }
    // A fixed step may fail some way short of zero.
    const double reach = hasFixedStep(plan.method) ? plan.dt : 1e-6 * plan.span.width();
    const State rates = system.rates(conditions, outcome.time, last.first(model.variables.size()));
    std::vector<std::string> names;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const bool atZero = last[i] <= 0 || (!model.discrete && last[i] + reach * rates[i] <= 0);
        if (atZero && conditions.start[i] >= 0 && last[i] != conditions.start[i] &&
            !stopping.nonnegative[i] && !model.variables[i].auxiliary) {
            stopping.nonnegative[i] = true;
            names.push_back(model.variables[i].name);
        }
    }
    if (names.empty()) {
        return;
    }
    plan.every.reset();
    plan.leastRows = 0;
    plan.mostSteps = 2 * failed.steps + 2000;
    const Outcome tried = drive(system, stopping, plan, [](Rows) {}, 0, {stop}).outcome;
    if (tried.completed() || tried.time > outcome.time + 2 * reach) {
        outcome.message += fmt::format(
            " The run goes on if what has reached zero stops there: add the line nonnegative {}.",
            fmt::join(names, ", "));
    }
}

}  // namespace meander
