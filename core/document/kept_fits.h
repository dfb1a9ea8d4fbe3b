#pragma once

#include "document/dataset.h"
#include "document/setup.h"

namespace meander::inline document {

/// Adds the standing fit to those that are compared, in place of one of the same text and choices.
void keepFit(Setup& setup);

/// Goes back to the text, values and choices of one.
void restoreFit(Setup& setup, std::size_t index);

/// For each, its AIC less the least. Unset for one that is not of the same observations, counted in
/// the same way, as the latest.
[[nodiscard]] std::vector<std::optional<double>> differencesInAic(std::span<const KeptFit> fits);

}  // namespace meander::inline document
