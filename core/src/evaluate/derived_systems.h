#pragma once

#include <cstddef>

#include "expression/graph.h"
#include "meander/system.h"

// Equations that follow from a model's, as systems of their own, so that the ordinary solver runs
// them. They take the model's parameters, and have no events and no stopping at zero.
namespace meander {

/// `model` names a variable for each rate, and has no dynamics yet.
[[nodiscard]] System systemOf(Model model, Graph graph, std::vector<NodeId> rates);

/// The rates come in rounds of the model's variables, whose names they borrow. They may use
/// `furtherParameters` after the model's.
[[nodiscard]] System withRates(const Model& source, Graph graph, std::vector<NodeId> rates,
                               std::size_t furtherParameters = 0);

/// The model with every rate negated: for one that does not depend on time, its past.
[[nodiscard]] System reverseTime(const Model& model);

/// The model's variables, followed by `tangents` vectors that each obey v' = Jv.
[[nodiscard]] System addTangents(const Model& model, std::size_t tangents);

}  // namespace meander
