#pragma once

#include <vector>

#include "meander/model.h"
#include "model/language/definition_order.h"

namespace meander::language {

/// Splits a comment such as "Stock [tonnes]" into label and unit.
[[nodiscard]] Naming naming(const std::string& name, std::string_view comment);

/// From zero to a round number at least twice the value; around zero for zero.
[[nodiscard]] Range sliderRange(double value);

/// The rates, then the named quantities and functions, each in the order of the text.
[[nodiscard]] std::vector<Equation> typesetEquations(const Scope& scope, Bodies bodies);

}  // namespace meander::language
