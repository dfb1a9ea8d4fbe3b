#pragma once

#include <string>

#include "io/sbml/network.h"

namespace meander::sbml {

/// Reads what guardedXml gave, and refuses what is invalid or not supported. Each symbol of the
/// result has a rule or an initial value, and not both.
[[nodiscard]] Network readNetwork(const std::string& xml, Remarks& remarks);

}  // namespace meander::sbml
