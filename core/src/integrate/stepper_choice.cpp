#include "integrate/stepper_choice.h"

#include "evaluate/compiled_system.h"

namespace meander {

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

}  // namespace meander
