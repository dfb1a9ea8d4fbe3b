#pragma once

#include <string>

#include "io/sbml/network.h"

namespace meander::sbml {

/// Gives time and the built-in functions names that no id has, and returns that of time. Only an
/// id that hides a word which the model needs, and which has no other spelling, is renamed itself.
/// Symbols can no longer be found by id after this.
[[nodiscard]] std::string spellNames(Network& network, Remarks& remarks);

}  // namespace meander::sbml
