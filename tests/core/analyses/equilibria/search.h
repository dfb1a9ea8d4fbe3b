#pragma once

#include <fmt/format.h>

#include "core/example.h"
#include "meander/equilibria.h"

namespace meander {

/// In the model's own region, or [-2, 2] for a variable that has none.
inline EquilibriumSet equilibriaOf(const std::string& idOrText, const Assignments& changes = {},
                                   const Supervision& supervision = {}) {
    const Example example(idOrText, changes);
    std::vector<Range> region;
    for (const Variable& variable : example.system.model().variables) {
        region.push_back(variable.region.value_or(Range{-2, 2}));
    }
    return findEquilibria(example.system, example.conditions, region, supervision);
}

/// "0 1 node stable; 2 3 saddle unstable; complete", to seven digits.
inline std::string summaryOf(const std::string& idOrText, const Assignments& changes = {}) {
    const EquilibriumSet found = equilibriaOf(idOrText, changes);
    std::string text;
    for (const Equilibrium& equilibrium : found.equilibria) {
        for (const double value : equilibrium.state) {
            text += fmt::format("{:.7g} ", value);
        }
        text += fmt::format("{} {}; ", typeName(equilibrium.type),
                            stabilityName(equilibrium.stability));
    }
    return text + (found.complete ? "complete" : found.continuum ? "continuum" : "open");
}

}  // namespace meander
