#pragma once

#include <set>

#include "analyses/scaling/substitution.h"
#include "meander/model.h"

namespace meander::scaling {

using Names = std::set<std::string, std::less<>>;

struct ScaledEquations {
    std::vector<Equation> equations;
    std::vector<EventFormulas> events;
    std::vector<std::string> dropped;  ///< Definitions that nothing kept has a use for.
    /// Quantities that have become plain numbers, which model text would take for parameters.
    std::vector<Equation> inlined;
};

/// The model's equations with the replacements made. Keeps the rates and events, the `wanted`
/// quantities, and all that these use.
[[nodiscard]] ScaledEquations scaleEquations(const Model& model, Replacements replacements,
                                             const Names& wanted);

}  // namespace meander::scaling
