#pragma once

#include "model/language/expression_parser.h"
#include "model/language/lowering.h"

// The lines that tie a model to data: `input` and `observe`.
namespace meander::language {

/// Adds it to the model's inputs, and returns its formula. Throws a Mistake.
[[nodiscard]] Expression readInput(const Statement& statement, Model& model);

/// Needs the model's parameters and quantities. Throws a Mistake.
void readObserveLine(const Statement& statement, const Scope& scope, Lowering& lowering,
                     Report& report, Model& model, Dynamics& dynamics);

/// Once all formulas are known.
void markDrivingInputs(Model& model, Dynamics& dynamics);

}  // namespace meander::language
