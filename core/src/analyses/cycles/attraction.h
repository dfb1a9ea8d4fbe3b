#pragma once

#include "analyses/cycles/shooting.h"

// Whether a trajectory tends to an orbit, which Newton's method alone does not tell.
namespace meander {

/// A multiplier whose modulus is this close to 1 counts as neutral.
constexpr double neutralMargin = 1e-6;

/// The lap closes to within the solver's error.
[[nodiscard]] bool closes(const Lap& lap, const Units& units);

/// The lap or one soon after it, if that closes and is neutral. Newton's method is no use here,
/// since it would slide to any of the neighbouring orbits.
[[nodiscard]] std::optional<Lap> neutralOrbitAfter(Shooting& shooting, Lap lap);

/// One real multiplier is near 1 and the others have died away, so that the laps drift along a
/// curve and cannot pass a cycle that lies on it.
[[nodiscard]] bool driftsSlowly(const Lap& lap);

/// A later lap of a trajectory that drifts slowly, reached by extrapolating over many at a time.
/// It ends near a cycle, when the slow drift does, or after a fixed number of strides.
[[nodiscard]] Lap extrapolateDrift(Shooting& shooting, Lap lap);

/// The orbit is stable, and the lap is so near that the orbit's linearisation predicts it.
[[nodiscard]] bool attracts(const Lap& orbit, const Lap& lap, const Units& units);

}  // namespace meander
