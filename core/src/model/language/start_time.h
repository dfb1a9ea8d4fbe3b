#pragma once

#include "model/language/definition_order.h"

namespace meander::language {

/// Sets the one time at which the start values hold. The model must have its span.
void settleStartTime(const Scope& scope, const Bodies& bodies, Report& report, Model& model);

}  // namespace meander::language
