#pragma once

#include "document/dataset.h"
#include "panels/value_table.h"

namespace meander::ui {

/// "K", "N(0)", or "N(0) A" for a group's.
[[nodiscard]] QString estimateSymbol(const Model& model, const std::string& name);
/// The profile's, if there is one: "0.4 to 0.6", or "172 or more".
[[nodiscard]] QString intervalText(const Fit& fit, const Estimate& estimate);

[[nodiscard]] TableContent comparisonTable(const std::vector<KeptFit>& fits);
/// A row for each derived quantity and each free value, with its standard error and its interval.
[[nodiscard]] TableContent estimateTable(const std::shared_ptr<const AppliedFit>& applied);
[[nodiscard]] TableContent correlationTable(const std::shared_ptr<const AppliedFit>& applied);

}  // namespace meander::ui
