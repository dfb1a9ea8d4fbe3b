#pragma once

#include "numerics/runge_kutta.h"
#include "run/evaluate/compiled_system.h"
#include "run/methods/stepper.h"

namespace meander {

/// The stepper of a run, at the start of the plan's span.
using MakeStepper = std::unique_ptr<Stepper>(const CompiledSystem&, const Conditions&,
                                             const RunPlan&);

/// All that the library knows of a method.
struct MethodRow {
    /// How many runs at once are stepped.
    enum class InLanes { Never, ByTableau, ByDormandPrince, BySeries };

    Method method;
    std::string_view name;
    std::string_view title;
    int order;               ///< The highest, where it varies.
    const Tableau* tableau;  ///< Null if it chooses its own steps.
    MakeStepper* stepper;
    InLanes lanes;
};

[[nodiscard]] const MethodRow& rowOf(Method method);

/// By the plan's method, or for a difference equation by iteration.
MakeStepper makeStepper;

}  // namespace meander
