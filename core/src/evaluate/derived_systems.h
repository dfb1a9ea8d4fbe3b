#pragma once

#include <cstddef>

#include "meander/system.h"

// Equations that follow from a model's, as systems of their own, so that the ordinary solver runs
// them. They take the model's parameters, and have no events.
namespace meander {

/// The model with every rate negated: for one that does not depend on time, its past.
[[nodiscard]] System reverseTime(const Model& model);

/// The model's variables, followed by `tangents` vectors that each obey v' = Jv.
[[nodiscard]] System addTangents(const Model& model, std::size_t tangents);

}  // namespace meander
