#pragma once

#include <string>

#include "io/sbml/network.h"

namespace meander::sbml {

/// Comes after the steps of kinetics.h. Refuses a network whose text parseModel would not accept,
/// and names the element that is to blame.
[[nodiscard]] std::string modelText(Network network, Remarks& remarks);

}  // namespace meander::sbml
