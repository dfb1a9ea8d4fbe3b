#pragma once

#include "run/methods/step_control.h"
#include "run/methods/stepper.h"

namespace meander {

class RateJacobian;

/// A stepper that sizes its steps by an error norm.
class AdaptiveStepper : public Stepper {
public:
    /// A change to it takes effect at the next restart.
    [[nodiscard]] virtual ErrorNorm& norm() = 0;
};

/// Where a stepper takes up a run: at its start, or from another stepper.
struct StepperStart {
    Evaluator rates;
    ErrorNorm norm;
    Range span;  ///< Of the whole run.
    double longestStep = 0;
    double time = 0;
    std::span<const double> state;
};

[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeDormandPrince(StepperStart start);

/// Taylor's method. As with BDF, its one fault says only that it cannot go on.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeTaylor(StepperStart start);

/// CVODE's backward differentiation formulas. Its one fault is a collapsed step, which says only
/// that it cannot go on. The Jacobian must outlive it.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeBdf(StepperStart start, RateJacobian& jacobian);

/// For Method::Auto, goes on with whichever of those three is the cheapest. For Taylor's method or
/// BDF, takes a few steps of Dormand-Prince wherever that cannot go on. They get past, or name the
/// fault.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeSwitchingStepper(StepperStart start,
                                                                    const RunPlan& plan);

/// Has a stepper keep the relative accuracy of variables that dwindle, alone or as a group.
/// `rates` are those that the stepper has.
[[nodiscard]] std::unique_ptr<Stepper> followLogarithms(std::unique_ptr<AdaptiveStepper> stepper,
                                                        Evaluator rates);

}  // namespace meander
