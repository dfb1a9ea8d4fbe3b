#pragma once

#include "meander/model.h"
#include "model/language/lowering.h"

namespace meander::language {

/// Reads a `when` statement, and adds it to the model and its dynamics. Throws a Mistake.
void readEvent(const Statement& statement, const Scope& scope, Lowering& lowering, Report& report,
               Model& model, Dynamics& dynamics);

}  // namespace meander::language
