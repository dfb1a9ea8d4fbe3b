#pragma once

#include <complex>
#include <functional>
#include <optional>

#include "numerics/units.h"

namespace meander {

/// Rates and their Jacobian, in units. For a map they are those of the change in one step.
struct LinearisedRates {
    State rates;
    Matrix jacobian;
};

/// An equilibrium that nothing nearby leaves.
struct Sink {
    State state;
    Matrix jacobian;               ///< In the units of the search for it.
    std::complex<double> slowest;  ///< The eigenvalue that decays most slowly; 0 if none decays.
    bool circled = false;          ///< Some oscillation about it does not decay.
    bool neutral = false;          ///< Something does not decay, as along a curve of equilibria.
};

struct SinkSearch {
    std::function<LinearisedRates(const State&)> linearise;
    Units units;
    bool discrete = false;
    double longestStep = HUGE_VAL;  ///< In units.
    std::vector<std::size_t> nonnegative;
};

/// By Newton's method from a state. Nothing if that fails, or ends where something grows.
[[nodiscard]] std::optional<Sink> findSink(const SinkSearch& search, State near);

}  // namespace meander
