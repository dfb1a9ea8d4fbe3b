#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "meander/data.h"
#include "meander/system.h"

namespace meander {

// In all of these, the run extends past the conditions' span as far as the observations go. The
// observations' inputs are supplied to the model, and each group's values are laid over the
// conditions.

struct Misfit {
    /// [series][i]: observed less computed, or the same of their logarithms. Under an `observe`
    /// line they are in standard deviations.
    std::vector<std::vector<double>> residuals;
    double rss = 0;   ///< The sum of their squares.
    Outcome outcome;  ///< Unless completed, the residuals past its time are NaN, and so is `rss`.
    /// With all its constants. Series with no `observe` line share the scatter that fits them best.
    double logLikelihood = 0;
    std::vector<std::vector<double>> expected;  ///< [series][i]: the mean, or a lognormal's median.
};

struct MisfitOptions {
    bool logarithmic = false;
    std::vector<std::string> heldStarts;   ///< As in FitOptions.
    std::vector<Assignments> groupValues;  ///< As in Fit; empty if all values are shared.

    bool operator==(const MisfitOptions&) const = default;
};

/// Throws InputError.
[[nodiscard]] Misfit measureMisfit(const System& system, const Conditions& conditions,
                                   const Observations& observations, bool logarithmic = false,
                                   const Supervision& supervision = {});
[[nodiscard]] Misfit compareWithData(const System& system, const Conditions& conditions,
                                     const Observations& observations, const MisfitOptions& options,
                                     const Supervision& supervision = {});

/// What each series is expected to be over the span, as far as its run goes. One that uses
/// change(…) is counted over its usual interval. Throws InputError.
[[nodiscard]] std::vector<InputTable> expectedCurves(const System& system,
                                                     const Conditions& conditions,
                                                     const Observations& observations,
                                                     const MisfitOptions& options,
                                                     const Supervision& supervision = {});

/// A parameter or a start value to estimate. With no bounds, it keeps its sign.
struct FreeValue {
    std::string name;
    std::optional<double> low;
    std::optional<double> high;
    bool separate = false;  ///< It is estimated for each group, as N[A] and N[B].

    bool operator==(const FreeValue&) const = default;
};

struct FitOptions {
    std::vector<FreeValue> free;
    bool logarithmic = false;  ///< For the series that have no `observe` line.
    /// Variables whose start values stay as the conditions give them, even if the model writes them
    /// as formulas of a free parameter. The others follow their formulas.
    std::vector<std::string> heldStarts;
    /// Called with each better set of values, at most one call at a time but from any thread.
    std::function<void(const Assignments&)> improved;
    bool profile = false;
    std::optional<double> forecastUntil;  ///< The bands go at least this far.
};

struct Estimate {
    std::string name;
    double value = 0;
    std::optional<double> standardError;  ///< Unset where the data do not determine it.
    std::optional<Range> interval;        ///< Of 95% confidence.
};

/// Where one series' true curve lies, or a new observation will, with 95% confidence at each time.
struct ConfidenceBand {
    std::vector<double> times;
    std::vector<double> low;
    std::vector<double> high;
};

/// How well the data can be fitted with one value held, and all the others free.
struct Profile {
    std::string name;               ///< Of an estimate or a derived quantity.
    std::vector<double> values;     ///< Rising.
    std::vector<double> deviances;  ///< Twice the loss in log-likelihood.
    /// The ends of the 95% interval. Unset where the data set no limit.
    std::optional<double> low;
    std::optional<double> high;
};

struct Fit {
    std::vector<Estimate> estimates;                ///< In the order of the free values.
    std::vector<std::vector<double>> correlations;  ///< NaN where there is no standard error.
    bool identifiable = true;
    std::string remark;  ///< "Only b - m is determined."; also a value at its bound.
    Misfit misfit;
    std::vector<ConfidenceBand> bands;        ///< [series]
    Outcome outcome;                          ///< If cancelled, the estimates are the best so far.
    std::vector<Assignments> alternatives;    ///< Other, distinct values that fit equally well.
    std::vector<ConfidenceBand> predictions;  ///< [series]: for new observations.
    std::vector<Estimate> derived;  ///< The constant named quantities, by the delta method.
    std::vector<Profile> profiles;  ///< If asked for: the estimates, then the derived that move.
    double profileLevel = 0;        ///< The deviance at the ends of their intervals.
    std::optional<double> aic;
    /// A digest of what was observed. Two fits' AIC can be compared only if this is the same.
    std::string basis;
    /// For each group, or for the one experiment, the free values under their plain names.
    std::vector<Assignments> groupValues;

    /// Null if there is none.
    [[nodiscard]] const Profile* profileOf(std::string_view name) const;
};

/// Maximum likelihood from several starts, which without `observe` lines is least squares. The
/// result is repeatable. Throws InputError.
[[nodiscard]] Fit fit(const System& system, const Conditions& conditions,
                      const Observations& observations, const FitOptions& options,
                      const Supervision& supervision = {});

}  // namespace meander
