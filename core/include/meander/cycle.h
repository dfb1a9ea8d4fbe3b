#pragma once

#include <complex>
#include <string>
#include <vector>

#include "meander/outcome.h"
#include "meander/stability.h"
#include "meander/system.h"

namespace meander {

/// The closed orbit that a trajectory tends to. Unless it was found, only `explanation` and what
/// follows mean anything.
struct Cycle {
    bool found = false;
    double period = 0;
    Stability stability = Stability::Undecided;  ///< Neutral for a closed orbit among others.
    /// Floquet multipliers, the largest first. A differential equation's include the trivial 1.
    std::vector<std::complex<double>> multipliers;
    std::vector<Range> ranges;                   ///< Of each variable over one period.
    std::vector<double> times;                   ///< One period, from 0.
    std::vector<std::vector<double>> variables;  ///< [variable][row]
    /// What the trajectory does in the long run, in a sentence or two.
    std::string explanation;
    Outcome outcome;
    bool chaotic = false;  ///< None was found, and disturbances kept growing exponentially.
};

/// Follows the trajectory from the start values, past the span if need be. Throws InputError.
[[nodiscard]] Cycle findCycle(const System& system, const Conditions& conditions,
                              const Supervision& supervision = {});

}  // namespace meander
