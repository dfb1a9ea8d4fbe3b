#pragma once

#include <string_view>

#include "flags/flags.h"
#include "meander/model.h"
#include "meander/solve.h"
#include "meander/sweep.h"
#include "storage/settings.h"

namespace meander::flags {

/// What the flags come to for one model.
struct Choices {
    storage::Settings settings;
    Conditions conditions;
    SolveOptions options;  ///< With the model's own method and step where nothing overrides them.
};

/// Lays the flags over the settings. Throws InputError, naming the flag. Whether the numbers suit a
/// run is left to checkSolveOptions.
[[nodiscard]] Choices applyFlags(const Flags& flags, const Model& model,
                                 storage::Settings settings);

// Readers of single values, for flags that are not shared. Each throws InputError.
[[nodiscard]] double readNumber(std::string_view flag, std::string_view text);
[[nodiscard]] Variation readVariation(std::string_view text);           ///< NAME=LO:HI:COUNT[:log]
[[nodiscard]] Variation readUncountedVariation(std::string_view text);  ///< NAME=LO:HI[:log]
[[nodiscard]] Method readMethod(std::string_view text);
[[nodiscard]] std::size_t readVariable(const Model& model, std::string_view name);

/// Splits at the commas outside brackets, and trims the parts.
[[nodiscard]] std::vector<std::string> splitList(std::string_view text);

}  // namespace meander::flags
