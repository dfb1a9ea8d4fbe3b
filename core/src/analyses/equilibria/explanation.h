#pragma once

#include <span>
#include <string>

#include "analyses/equilibria/modes.h"

namespace meander {

/// What solutions do near an equilibrium whose type and stability are set, in the model's time
/// unit.
[[nodiscard]] std::string explain(const Model& model, const Equilibrium& equilibrium,
                                  std::span<const Mode> modes);

}  // namespace meander
