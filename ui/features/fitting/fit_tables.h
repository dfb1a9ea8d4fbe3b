#pragma once

#include "document/dataset.h"
#include "panels/value_table.h"

namespace meander::ui {

/// A row for each free value, with its standard error and its interval.
[[nodiscard]] TableContent estimateTable(const std::shared_ptr<const AppliedFit>& applied);
[[nodiscard]] TableContent correlationTable(const std::shared_ptr<const AppliedFit>& applied);

}  // namespace meander::ui
