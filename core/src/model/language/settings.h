#pragma once

#include "meander/model.h"
#include "model/language/number_reader.h"

namespace meander::language {

/// Applies a statement such as `method: rk4` to the model. Throws a Mistake.
void applySetting(const Statement& statement, const Scope& scope, const NumberReader& numbers,
                  Model& model);

/// Throws a Mistake for `method = rk4` and its like, which need a colon.
void refuseSettingWithEquals(const Statement& statement, const Scope& scope);

/// Reads a preset for a model with the given span. Throws a Mistake.
[[nodiscard]] Preset readPreset(const Statement& statement, const Scope& scope,
                                const NumberReader& numbers, const Model& model);

}  // namespace meander::language
