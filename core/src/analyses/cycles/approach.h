#pragma once

#include <string>

#include "analyses/cycles/shooting.h"
#include "analyses/equilibria/sink.h"

namespace meander {

/// Instability in a variable that is at rest does not count.
[[nodiscard]] std::optional<Sink> sinkNear(Flow& flow, const State& near, const Units& units,
                                           std::span<const std::size_t> resting);

/// The state is so near that the nonlinear terms cannot keep it away.
[[nodiscard]] bool captures(const Sink& sink, Flow& flow, const State& state, const Units& units);

/// The lap turns and shrinks as the sink's linearisation says.
[[nodiscard]] bool spiralsInto(const Sink& sink, const Lap& lap, const Units& units);

[[nodiscard]] std::string describeApproach(const Sink& sink);

}  // namespace meander
