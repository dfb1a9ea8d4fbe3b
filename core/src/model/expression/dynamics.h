#pragma once

#include <optional>
#include <vector>

#include "model/expression/event_manner.h"
#include "model/expression/graph.h"

namespace meander {

/// What happens at the instant a condition turns true.
struct EventRule {
    struct Assignment {
        bool toParameter = false;  ///< Or else to a variable.
        std::size_t index = 0;
        NodeId value = 0;
    };

    NodeId condition = 0;
    std::vector<Assignment> assignments;
    bool stops = false;
    int line = 0;  ///< In the model text, for messages.
    EventManner manner;
    bool irreversible = false;  ///< It ends a run into the past, which would have to undo a jump.
};

/// A model's mathematics, with functions and named quantities expanded. The lists follow the order
/// of the Model's.
struct Dynamics {
    Graph graph;
    std::vector<NodeId> rates;  ///< Of a discrete model: the next values.
    /// Formulas of the parameters, and of time (that of the start) and other start values.
    std::vector<NodeId> startValues;
    std::vector<NodeId> quantities;
    /// Formulas of time, the parameters and the start values.
    std::vector<std::optional<NodeId>> exactSolutions;
    std::vector<EventRule> events;
    bool mirrored = false;  ///< Its time is minus the user's.
};

}  // namespace meander
