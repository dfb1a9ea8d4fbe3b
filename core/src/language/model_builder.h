#pragma once

#include <optional>

#include "language/statement.h"
#include "meander/model.h"

namespace meander::language {

/// The model that a script describes, unless the report then holds an error.
[[nodiscard]] std::optional<Model> buildModel(const Script& script, Report& report);

}  // namespace meander::language
