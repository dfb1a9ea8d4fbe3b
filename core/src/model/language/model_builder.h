#pragma once

#include <optional>

#include "meander/model.h"
#include "model/language/statement.h"

namespace meander::language {

/// The model that a script describes, unless the report then holds an error.
[[nodiscard]] std::optional<Model> buildModel(const Script& script, Report& report);

}  // namespace meander::language
