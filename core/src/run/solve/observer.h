#pragma once

#include <memory>

#include "run/methods/rows.h"
#include "run/methods/stepper.h"

namespace meander {

/// Turns steps into rows of output. It never changes the steps.
class Observer {
public:
    /// Takes rows, and returns false if no more are wanted.
    using Output = std::function<bool(Rows)>;

    virtual ~Observer() = default;

    /// Outputs the rows after the block's first time, up to its last.
    virtual void observe(const StepBlock& block) = 0;
};

/// Rows at the plan's spacing; or else the steps, with rows between them where they are long.
[[nodiscard]] std::unique_ptr<Observer> makeObserver(const RunPlan& plan, Stepper& stepper,
                                                     std::span<const double> start,
                                                     Observer::Output output);

}  // namespace meander
