#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "meander/model.h"
#include "meander/outcome.h"
#include "run/evaluate/evaluator.h"

namespace meander {

/// It leaves room to add and subtract values without overflow.
constexpr double greatestUsable = 1e300;

/// False for NaN too.
inline bool isUsable(double value) {
    return std::abs(value) <= greatestUsable;
}

/// Why a run cannot go on.
struct Fault {
    enum class Cause {
        UndefinedStart,
        NegativeStart,
        Chatter,
        UndefinedRate,
        InfiniteRate,
        Runaway,
        CollapsedStep,
        TooManySteps,
    };

    Cause cause = Cause::Runaway;
    std::size_t variable = 0;
    /// Where a failed step took a runaway. If it has no sign, the last good state has to tell.
    double heading = 0;
};

/// Stands in for the rates while a failed step is taken again, to see what went wrong first.
/// That keeps all checks out of the stages of ordinary steps. It takes the limit of a removable
/// 0/0, so the step may now succeed.
class FaultFinder {
public:
    explicit FaultFinder(Evaluator& rates) : rates_(&rates) {}

    void operator()(double time, const double* state, double* rates);

    /// `result` is where the step ended.
    [[nodiscard]] Fault fault(std::span<const double> result) const;

private:
    Evaluator* rates_;
    std::optional<Fault> first_;
};

/// "t = 2.5", as the user counts time.
[[nodiscard]] std::string instantText(const Model& model, double time, int digits = 7);

/// Puts a fault into words. `state` is the last good one, at `time`.
[[nodiscard]] Outcome describeFault(Fault fault, const Model& model, Method method, double time,
                                    std::span<const double> state);

[[nodiscard]] Outcome cancelledAt(const Model& model, double time);
[[nodiscard]] Outcome outOfStepsAt(const Model& model, double time, std::uint64_t steps);

}  // namespace meander
