#pragma once

#include <complex>
#include <string>

#include "cycles/shooting.h"

namespace meander {

/// An equilibrium that nothing nearby leaves.
struct LongRunSink {
    State state;
    Matrix jacobian;               ///< In the units of the search for it.
    std::complex<double> slowest;  ///< The eigenvalue that decays most slowly; 0 if none decays.
    bool circled = false;          ///< Some oscillation about it does not decay.
};

/// By Newton's method from a state. Instability in a variable that is at rest does not count.
[[nodiscard]] std::optional<LongRunSink> findSink(Flow& flow, const State& near, const Units& units,
                                                  std::span<const std::size_t> resting);

/// The state is so near that the nonlinear terms cannot keep it away.
[[nodiscard]] bool captures(const LongRunSink& sink, Flow& flow, const State& state,
                            const Units& units);

/// The lap turns and shrinks as the sink's linearisation says.
[[nodiscard]] bool spiralsInto(const LongRunSink& sink, const Lap& lap, const Units& units);

[[nodiscard]] std::string describeApproach(const LongRunSink& sink);

}  // namespace meander
