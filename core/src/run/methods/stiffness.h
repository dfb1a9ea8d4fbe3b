#pragma once

#include <cstddef>

#include "run/methods/adaptive_stepper.h"

namespace meander {

/// The quickest way in which a small disturbance grows or dies.
struct FastestMode {
    double rate = 0;           ///< Roughly the Jacobian's spectral radius.
    std::size_t variable = 0;  ///< That takes the greatest part in it.
};

/// By power iteration on differences of the rates, as in RKC (Sommeijer, Shampine and Verwer).
[[nodiscard]] FastestMode findFastestMode(Evaluator& rates, const ErrorNorm& norm, double time,
                                          std::span<const double> state);

/// How a stepper got on in a run whose steps are thrown away.
struct TrialRun {
    double reached = 0;
    bool failed = false;
};

/// Goes on until the steps are spent or the goal is reached.
[[nodiscard]] TrialRun runTrial(Stepper& stepper, const StepBlock& from, std::size_t steps,
                                double goal);

}  // namespace meander
