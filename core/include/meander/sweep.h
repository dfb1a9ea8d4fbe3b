#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "meander/solve.h"

namespace meander {

/// A parameter or a start value, and the values that it takes, both ends included.
struct Variation {
    std::string name;
    Range range;
    std::size_t count = 11;
    bool logarithmic = false;

    bool operator==(const Variation&) const = default;
};

struct SweepOptions {
    std::vector<Variation> variations;  ///< One or two.
    /// Variables whose start values stay as the conditions give them, even if the model writes them
    /// as formulas of a varied parameter. The others follow their formulas.
    std::vector<std::string> heldStarts;
    SolveOptions solver;

    bool operator==(const SweepOptions&) const = default;
};

/// The runs are in the order of the variations' values, the last variation changing fastest.
struct Sweep {
    std::vector<std::vector<double>> values;  ///< [variation][i]
    // [variable][run]. For a run that stopped short, they are of the part that was computed.
    // They are NaN only if it never began: a start value is undefined, or the sweep was cancelled.
    std::vector<std::vector<double>> final;
    std::vector<std::vector<double>> least;
    std::vector<std::vector<double>> greatest;
    std::vector<double> endTimes;      ///< [run]
    std::vector<Termination> endings;  ///< [run]
    /// Cancelled; or else that of the first run which stopped short, with its values named.
    Outcome outcome;
};

/// Throws InputError.
[[nodiscard]] std::vector<double> valuesOf(const Variation& variation);

/// The conditions of one run, which has one of `values` for each variation. Throws InputError.
[[nodiscard]] Conditions variedConditions(const Model& model, const Conditions& conditions,
                                          const SweepOptions& options,
                                          std::span<const double> values);

/// Solves for every combination of the values, on all cores. Throws InputError.
[[nodiscard]] Sweep sweep(const System& system, const Conditions& conditions,
                          const SweepOptions& options, const Supervision& supervision = {});

/// A row for each run.
void writeSweepCsv(std::ostream& out, const Model& model, const SweepOptions& options,
                   const Sweep& result);

}  // namespace meander
