#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "meander/data.h"
#include "meander/system.h"

namespace meander {

// In all of these, the run extends past the conditions' span as far as the observations go.

struct Misfit {
    /// [series][i]: observed less computed, or the same of their logarithms.
    std::vector<std::vector<double>> residuals;
    double rss = 0;   ///< The sum of their squares.
    Outcome outcome;  ///< Unless completed, the residuals past its time are NaN, and so is `rss`.
};

/// Throws InputError.
[[nodiscard]] Misfit measureMisfit(const System& system, const Conditions& conditions,
                                   const Observations& observations, bool logarithmic = false,
                                   const Supervision& supervision = {});

/// A parameter or a start value to estimate. With no bounds, it keeps its sign.
struct FreeValue {
    std::string name;
    std::optional<double> low;
    std::optional<double> high;

    bool operator==(const FreeValue&) const = default;
};

struct FitOptions {
    std::vector<FreeValue> free;
    bool logarithmic = false;
    /// Variables whose start values stay as the conditions give them, even if the model writes them
    /// as formulas of a free parameter. The others follow their formulas.
    std::vector<std::string> heldStarts;
    /// Called with each better set of values, at most one call at a time but from any thread.
    std::function<void(const Assignments&)> improved;
};

struct Estimate {
    std::string name;
    double value = 0;
    std::optional<double> standardError;  ///< Unset where the data do not determine it.
    std::optional<Range> interval;        ///< Of 95% confidence.
};

/// Where one series' true curve lies, with 95% confidence at each time.
struct ConfidenceBand {
    std::vector<double> times;
    std::vector<double> low;
    std::vector<double> high;
};

struct Fit {
    std::vector<Estimate> estimates;                ///< In the order of the free values.
    std::vector<std::vector<double>> correlations;  ///< NaN where there is no standard error.
    bool identifiable = true;
    std::string remark;  ///< "Only b - m is determined."; also a value at its bound.
    Misfit misfit;
    std::vector<ConfidenceBand> bands;      ///< [series]
    Outcome outcome;                        ///< If cancelled, the estimates are the best so far.
    std::vector<Assignments> alternatives;  ///< Other, distinct values that fit equally well.
};

/// Least squares from several starts. The result is repeatable. Throws InputError.
[[nodiscard]] Fit fit(const System& system, const Conditions& conditions,
                      const Observations& observations, const FitOptions& options,
                      const Supervision& supervision = {});

}  // namespace meander
