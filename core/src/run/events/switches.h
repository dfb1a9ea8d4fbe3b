#pragma once

#include <span>
#include <vector>

#include "run/evaluate/tape.h"

namespace meander {

/// The places at which some formulas can jump, kink or change their truth, as functions that are
/// smooth in between: a - b for a < b, and a/b for mod(a, b).
struct Switches {
    enum class Kind {
        Sign,      ///< It matters on which side of zero the value is.
        Equality,  ///< As Sign, and reaching zero matters too.
        Cell,      ///< It matters between which whole numbers the value is.
        Phase,     ///< The argument of a sine, which only sets how closely to look.
    };

    /// Adds what it needs to the graph.
    Switches(Graph& graph, std::span<const NodeId> formulas, std::size_t variableCount);

    std::vector<Kind> kinds;
    std::vector<NodeId> origins;  ///< The operation that each comes from.
    std::vector<NodeId> values;
    Tape tape;  ///< For each, its value and the size that rounding is relative to.
};

}  // namespace meander
