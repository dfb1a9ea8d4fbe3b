#pragma once

#include "document/setup.h"
#include "meander/sweep.h"

namespace meander::inline document {

// For requests that vary a parameter or a start value over its slider's range.

/// The parameters' names, and then, if wanted, the variables'.
[[nodiscard]] std::vector<std::string> variedNames(const Model& model, bool withStarts);

/// The choice, with what it leaves open or the model lacks filled in. `first` is empty only if the
/// model has nothing to vary.
[[nodiscard]] VariationChoice filledIn(VariationChoice filled, const Setup& setup, bool withStarts);

/// The one or two variations of a choice that is filled in.
[[nodiscard]] std::vector<Variation> variationsOf(const Setup& setup, const VariationChoice& choice,
                                                  std::size_t count);

[[nodiscard]] double currentValue(const Setup& setup, const std::string& name);

}  // namespace meander::inline document
