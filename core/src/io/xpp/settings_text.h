#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/xpp/options.h"
#include "io/xpp/symbols.h"

namespace meander::xpp {

/// The span, the solver and the first view, as lines of model text. `canPlot` tells the variables
/// and named quantities from what became a parameter.
[[nodiscard]] std::vector<std::string> settingsText(
    const Options& options, const Symbols& symbols,
    const std::function<bool(const Symbol&)>& canPlot);

/// What follows the colon of the preset for a set; empty if nothing of it has a counterpart.
/// Throws InputError.
[[nodiscard]] std::string presetItems(const Statement& set, const Options& fileOptions,
                                      const Symbols& symbols, Messages& messages);

}  // namespace meander::xpp
