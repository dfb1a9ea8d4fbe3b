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

/// CVODE's backward differentiation formulas. Its one fault is a collapsed step, which says only
/// that it cannot go on. The Jacobian must outlive it.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeBdf(StepperStart start, RateJacobian& jacobian);

/// Starts with Dormand-Prince, and goes on with whichever of that and BDF is the cheaper.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeAutomaticStepper(StepperStart start);

/// BDF, but for a few explicit steps wherever it cannot go on. They get past, or name the fault.
[[nodiscard]] std::unique_ptr<AdaptiveStepper> makeImplicitStepper(StepperStart start);

/// Has a stepper keep the relative accuracy of variables that dwindle, alone or as a group.
/// `rates` are those that the stepper has.
[[nodiscard]] std::unique_ptr<Stepper> followLogarithms(std::unique_ptr<AdaptiveStepper> stepper,
                                                        Evaluator rates);

}  // namespace meander
