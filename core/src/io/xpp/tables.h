#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "io/xpp/statements.h"

namespace meander::xpp {

/// Where the files that tables name are looked for. Unset: none is opened.
using TableFolder = std::optional<std::filesystem::path>;

/// Replaces each table by functions: those that hold its points, and one that carries on beyond
/// its ends as XPPAUT does. Throws InputError.
[[nodiscard]] std::vector<Statement> expandTables(std::vector<Statement> statements,
                                                  const TableFolder& folder, Messages& messages);

}  // namespace meander::xpp
