#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/method.h"
#include "meander/outcome.h"
#include "meander/system.h"

namespace meander {

struct ConvergenceOptions {
    std::vector<Method> methods{Method::Euler, Method::Heun, Method::Rk4};
    std::vector<double> steps;  ///< Empty: a ladder of round steps that suits the model.
};

struct ConvergenceRun {
    /// Only sound runs count towards the order.
    enum class Standing {
        Sound,
        Unstable,  ///< The run failed, or its error outgrew the solution.
        AtFloor,   ///< The error is no larger than rounding or the reference's own error.
    };

    double dt = 0;
    double error = 0;     ///< Euclidean, at the end time; infinite if the run did not get there.
    double maxError = 0;  ///< The greatest such error along the run.
    std::uint64_t evaluations = 0;
    double seconds = 0;
    Standing standing = Standing::Sound;
};

/// "sound", "unstable" or "at floor".
[[nodiscard]] std::string_view standingName(ConvergenceRun::Standing standing);

struct MethodConvergence {
    Method method = Method::Euler;
    std::optional<double> order;  ///< Unset with fewer than two sound runs.
    std::vector<ConvergenceRun> runs;
};

struct ConvergenceStudy {
    std::vector<MethodConvergence> methods;
    bool againstExactSolution = false;
    double endTime = 0;     ///< Where the errors are measured.
    double errorFloor = 0;  ///< Errors below this cannot be measured.
    std::string remark;     ///< What a reader must know to trust the figures; usually empty.
    Outcome outcome;
    Outcome wholeSpan;  ///< How the solution itself ended; `endTime` is before any failure.
};

/// Measures how the error of fixed-step methods falls with the step. Throws InputError.
[[nodiscard]] ConvergenceStudy studyConvergence(const System& system, const Conditions& conditions,
                                                const ConvergenceOptions& options = {},
                                                const Supervision& supervision = {});

}  // namespace meander
