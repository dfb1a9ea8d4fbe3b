#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string>

namespace meander {

/// Thrown for input that cannot be worked with. The message names the cause, in words for a user.
/// Numerical failure is never an exception: it is an Outcome.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Why a computation ended. Later releases may add reasons.
enum class Termination {
    Completed,
    Cancelled,
    Runaway,       ///< A variable grows without bound.
    NotANumber,    ///< A rate or a start value is undefined, such as log(-1) or 0/0.
    StepTooSmall,  ///< The step control could not meet the tolerance.
    StepLimit,
};

/// How a computation ended. Whatever was computed up to `time` is kept, and is finite.
struct Outcome {
    Termination reason = Termination::Completed;
    double time = 0;
    std::string variable;  ///< The variable at fault, if there is one.
    std::string message;   ///< A sentence with the variable, time and cause; empty if completed.

    [[nodiscard]] bool completed() const { return reason == Termination::Completed; }
};

/// Lets a caller watch and cancel a computation, which looks at it every few milliseconds.
struct Supervision {
    std::stop_token stop;
    /// Called on the computing thread with the share of the work that is done, from 0 to 1.
    std::function<void(double)> progress;
};

}  // namespace meander
