#include "run/solve/legs.h"

#include "run/evaluate/compiled_system.h"
#include "run/methods/run_plan.h"

namespace meander {

std::vector<Leg> legsOf(const System& system, const Conditions& conditions) {
    const double start = conditions.timeOfStart();
    const auto [low, high] = conditions.span;
    Conditions part = conditions;
    part.startTime.reset();
    std::vector<Leg> legs;
    if (start > low) {
        part.span = {0 - start, 0 - low};
        legs.push_back({system.compiled().reversed(), part, -1});
    }
    if (start < high || legs.empty()) {
        part.span = {start, high};
        legs.push_back({system, std::move(part)});
    }
    return legs;
}

SolveOptions optionsForLegs(const System& system, const Conditions& conditions,
                            SolveOptions options) {
    const RunPlan plan = planRun(system, conditions, options);
    if (hasFixedStep(plan.method)) {
        options.dt = plan.dt;
    }
    return options;
}

void addOutcome(Outcome& whole, const Leg& leg, Outcome part) {
    part.time = leg.direction * part.time + 0.0;
    if (whole.completed()) {
        whole = std::move(part);
    } else if (!part.completed()) {
        if (part.reason != Termination::Cancelled && part.message != whole.message) {
            part.message += " " + whole.message;
        }
        whole = std::move(part);
    }
}

Supervision supervisionOf(const Leg& leg, const Conditions& whole, const Supervision& supervision) {
    const double share = leg.conditions.span.width() / whole.span.width();
    if (share == 1 || !supervision.progress) {
        return supervision;
    }
    const double before = leg.direction > 0 ? 1 - share : 0;
    return {supervision.stop, [&supervision, before, share](double done) {
                supervision.progress(before + share * done);
            }};
}

}  // namespace meander
