#pragma once

#include <string_view>

#include "io/xpp/tables.h"
#include "meander/import.h"

namespace meander::xpp {

/// As importXpp, but it may open the files that tables name.
[[nodiscard]] ImportedModel importWithTables(std::string_view bytes, std::string_view fileName,
                                             const TableFolder& folder);

}  // namespace meander::xpp
