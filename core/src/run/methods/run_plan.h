#pragma once

#include <optional>
#include <string_view>

#include "meander/solve.h"

namespace meander {

constexpr double stepLimit = 1e10;
constexpr std::string_view stepLimitText = "1e10";

struct Tolerances {
    double relative = 0;
    std::optional<double> absolute;  ///< Unset: it follows each variable's scale.
};

/// SolveOptions, checked and with the defaults filled in.
struct RunPlan {
    Method method = Method::Auto;
    Method named = Method::Auto;  ///< In messages: for Auto, the one that names faults.
    Range span;
    double dt = 0;  ///< For a fixed-step method.
    Tolerances tolerances;
    std::optional<double> every;
    std::size_t leastRows = 0;
    bool logarithmicTime = false;  ///< Rows must look smooth on such an axis too.
    std::uint64_t mostSteps = 0;
    /// Keeps Auto from Taylor's method, for an analysis that learns from the steps themselves.
    bool shortSteps = false;
};

/// Of a method that chooses its own steps.
[[nodiscard]] inline double longestStepIn(Range span) {
    return span.width() / 16;
}

/// Throws InputError, naming the option that cannot be used.
[[nodiscard]] RunPlan planRun(const System& system, const Conditions& conditions,
                              const SolveOptions& options);

}  // namespace meander
