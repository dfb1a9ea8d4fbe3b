#include "integrate/stepper_choice.h"

#include "evaluate/compiled_system.h"
#include "integrate/adaptive_stepper.h"

namespace meander {
namespace {

std::unique_ptr<AdaptiveStepper> makeAdaptiveStepper(Outset outset, const RunPlan& plan) {
    if (plan.method == Method::Bdf) {
        return makeImplicitStepper(std::move(outset));
    }
    return plan.automatic ? makeAutomaticStepper(std::move(outset))
                          : makeDormandPrince(std::move(outset));
}

}  // namespace

std::unique_ptr<Stepper> makeStepper(const CompiledSystem& system, const Conditions& conditions,
                                     const RunPlan& plan) {
    Evaluator rates = system.evaluator(system.rates, conditions);
    if (system.model.discrete) {
        return makeMapStepper(std::move(rates), plan);
    }
    if (hasFixedStep(plan.method)) {
        return makeFixedStepper(std::move(rates), plan);
    }
    const double longestStep = plan.span.width() / 16;
    auto stepper = makeAdaptiveStepper(
        {rates, ErrorNorm(plan.tolerances, conditions.start, system.proportionalRates), plan.span,
         longestStep, plan.span.low, conditions.start},
        plan);
    if (plan.tolerances.absolute || std::ranges::count(system.proportionalRates, true) == 0) {
        return stepper;
    }
    return followLogarithms(std::move(stepper), std::move(rates));
}

}  // namespace meander
