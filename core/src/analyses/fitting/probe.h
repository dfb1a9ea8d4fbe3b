#pragma once

#include <functional>

#include "analyses/fitting/samples.h"
#include "meander/solve.h"
#include "run/evaluate/tape.h"
#include "run/solve/legs.h"

namespace meander::fitting {

/// How finely, and for how long, a run is worked out.
struct RunControl {
    double tolerance = 1e-10;
    std::optional<std::uint64_t> mostSteps;
    Supervision supervision;
    /// False gives up accuracy in troughs that are too deep for plain numbers, and is far quicker
    /// there.
    bool followsTroughs = true;
};

/// Reads formulas of the state from a run's dense output.
class Probe {
public:
    using Sink = std::function<void(std::size_t sample, std::span<const double> results)>;

    Probe(System system, const Graph& graph, std::span<const NodeId> formulas);

    [[nodiscard]] const Model& model() const { return system_.model(); }

    /// Runs to the samples, and hands over the results at each one that it reaches, in any order.
    /// At an event they are those after it, and a `stop` event leaves the state as it is.
    [[nodiscard]] RunSummary read(Conditions conditions, Samples samples, const RunControl& control,
                                  const Sink& sink) const;

private:
    [[nodiscard]] RunSummary readLeg(Leg leg, Samples samples, const RunControl& control,
                                     const Sink& sink) const;

    System system_;
    Tape tape_;
};

}  // namespace meander::fitting
