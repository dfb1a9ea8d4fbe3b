#pragma once

#include "meander/scaling.h"

namespace meander::scaling {

/// Reads the scaled text back, and throws InputError unless its rates are the original's.
void verify(const Model& model, const Conditions& conditions, const Scaling& scaling);

}  // namespace meander::scaling
