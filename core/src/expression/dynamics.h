#pragma once

#include <optional>
#include <vector>

#include "expression/graph.h"

namespace meander {

/// A model's mathematics, with functions and named quantities expanded. The lists follow the order
/// of the Model's.
struct Dynamics {
    Graph graph;
    std::vector<NodeId> rates;
    /// Formulas of the parameters, and of time (the span's start) and other start values.
    std::vector<NodeId> startValues;
    std::vector<NodeId> quantities;
    /// Formulas of time, the parameters and the start values.
    std::vector<std::optional<NodeId>> exactSolutions;
};

}  // namespace meander
