#pragma once

#include <optional>
#include <vector>

#include "meander/language.h"
#include "model/expression/event_manner.h"
#include "model/expression/tables.h"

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

/// The arguments of an ObservationModel's distribution. After the model's own, they have a
/// parameter for each input, as the observed row has it, and then one for each change(…).
struct ObservationRule {
    std::array<NodeId, 2> arguments{};  ///< A binomial's chance comes first.
    std::vector<NodeId> changes;        ///< What each change(…) holds.
};

/// A table(…) or steps(…) in the text.
struct TypedTable {
    std::string owner;  ///< The name that its statement defines.
    NodeId value = 0;
    std::string argumentText;
    bool stepwise = false;
    std::vector<TablePoint> points;
    std::vector<std::array<TextPlace, 2>> places;  ///< Of each point's x and y.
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
    std::vector<ObservationRule> observed;
    std::vector<TypedTable> tables;
    std::shared_ptr<const Dynamics> unsupplied;  ///< As it was before any inputs were supplied.

    /// Every formula, the rates first.
    [[nodiscard]] std::vector<NodeId*> formulas();
};

}  // namespace meander
