#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/solve.h"

namespace meander {

enum class Verdict {
    Accurate,    ///< Within 0.5% of each variable's range over the run.
    Inaccurate,  ///< Finer solutions agree with one another, and not with this one.
    Sensitive,   ///< Finer solutions disagree too, as in chaos.
};

/// "accurate".
[[nodiscard]] std::string_view verdictName(Verdict verdict);

/// Options that have been tried, and found to be accurate or, in a sensitive model, to stay
/// reliable for much longer.
struct Remedy {
    std::string description;  ///< "RK4", or "dt = 0.001".
    SolveOptions options;
};

/// A population that the run takes below zero.
struct ZeroCrossing {
    std::size_t variable = 0;
    double time = 0;
    bool byMethod = false;  ///< A finer solution stays at or above zero.
    std::string explanation;
};

struct Accuracy {
    Verdict verdict = Verdict::Accurate;
    double reliableUntil = 0;  ///< The run's last instant before it first misses the mark.
    double greatestError = 0;  ///< As a share of the variable's range.
    std::string explanation;   ///< One sentence: what is wrong, and whose doing it is.
    std::string advice;        ///< The explanation, and what to do.
    std::vector<Remedy> remedies;
    std::optional<ZeroCrossing> zeroCrossing;  ///< The first.
    Outcome outcome;                           ///< Unless completed, the rest means nothing.
    /// Set if the part before Conditions::startTime misses the mark, as it does before this time.
    std::optional<double> reliableFrom;
};

/// Checks a run, which these conditions and options gave, against finer solutions. Seeking remedies
/// costs several more runs. Throws InputError.
[[nodiscard]] Accuracy checkAccuracy(const System& system, const Conditions& conditions,
                                     const SolveOptions& options, const Trajectory& run,
                                     bool seekRemedies = true, const Supervision& supervision = {});

}  // namespace meander
