#pragma once

#include <span>

#include "meander/range.h"

namespace meander {

/// Widens the bounds to hold each peak and trough that a polynomial has between 0 and 1. The
/// coefficients are in rising order, and at least three.
void widenToTurningValues(std::span<const double> coefficients, Range& bounds);

}  // namespace meander
