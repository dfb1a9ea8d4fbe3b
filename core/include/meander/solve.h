#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "meander/method.h"
#include "meander/outcome.h"
#include "meander/system.h"

namespace meander {

struct SolveOptions {
    Method method = Method::Auto;
    /// The step of a fixed-step method. Unset: the model's `dt`, or else defaultStep(span).
    std::optional<double> dt;
    std::optional<double> relativeTolerance;
    std::optional<double> absoluteTolerance;

    /// Rows at this spacing, and one at the end. Unset: a row for each step.
    std::optional<double> every;
    /// Where `every` is unset, a method that chooses its own steps adds rows from its dense output,
    /// so that straight lines between the rows make a smooth curve with at least this many pieces.
    std::size_t leastRows = 200;
    /// A run with more rows than this is thinned as it goes, keeping each variable's peaks and
    /// troughs. It applies to solve, not to streamSolution. Unset: keep every row, up to
    /// 50 million values.
    std::optional<std::size_t> mostRows;
    /// A run ends with Termination::StepLimit soon after it has taken this many steps.
    std::optional<std::uint64_t> mostSteps;

    bool operator==(const SolveOptions&) const = default;
};

struct RunSummary {
    Outcome outcome;
    Method method = Method::Auto;  ///< The method that ran; Auto only for a discrete model.
    std::uint64_t steps = 0;
    std::uint64_t evaluations = 0;  ///< Of the rates.
    bool endedByEvent = false;      ///< A `stop` event completed the run before the span's end.
    /// When the automatic method first found the model stiff, and went on with BDF.
    std::optional<double> stiffFrom;
    /// How the part before Conditions::startTime ended. `outcome` tells of a failure there too.
    Outcome backward;
    std::string remark;  ///< What a reader must know, such as that it slides along a switch.
};

/// The rows are in order of time, from the start to where the run ended, or from where its backward
/// part ended. There are none only if a start value is undefined. An event that assigns has a row
/// before and one after, at the same time, unless rows are spaced by `every` or the model is
/// discrete.
struct Trajectory {
    std::vector<double> times;
    std::vector<std::vector<double>> variables;   ///< [variable][row]; always finite.
    std::vector<std::vector<double>> quantities;  ///< [quantity][row]; NaN where undefined.
    RunSummary summary;
    bool thinned = false;
};

/// A round step that divides the span into a few hundred.
[[nodiscard]] double defaultStep(Range span);

/// Throws the InputError that solve would, without solving.
void checkSolveOptions(const System& system, const Conditions& conditions,
                       const SolveOptions& options);

/// Integrates from the start values over the span. Throws InputError for unusable options.
[[nodiscard]] Trajectory solve(const System& system, const Conditions& conditions,
                               const SolveOptions& options = {},
                               const Supervision& supervision = {});

using RowSink = std::function<void(double time, std::span<const double> variables,
                                   std::span<const double> quantities)>;

/// As solve, but hands over each row as it is made, and so runs in constant memory. Rows before
/// the start time are kept until the earliest is known.
RunSummary streamSolution(const System& system, const Conditions& conditions,
                          const SolveOptions& options, const RowSink& sink,
                          const Supervision& supervision = {});

/// The model's closed forms at the given times: [variable][row], empty for a variable with none.
[[nodiscard]] std::vector<std::vector<double>> exactSolution(const System& system,
                                                             const Conditions& conditions,
                                                             std::span<const double> times);

}  // namespace meander
