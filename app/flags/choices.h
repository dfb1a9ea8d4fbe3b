#pragma once

#include <string_view>

#include "document/setup.h"
#include "flags/flags.h"
#include "meander/sweep.h"

namespace meander::flags {

/// Lays the flags over the setup. Throws InputError, naming the flag or the number that suits no
/// run.
void applyFlags(const Flags& flags, Setup& setup);

// Readers of single values, for flags that are not shared. Each throws InputError.
[[nodiscard]] double readNumber(std::string_view flag, std::string_view text);
/// NAME=LO:HI:COUNT[:log]
[[nodiscard]] Variation readVariation(const Setup& setup, std::string_view text);
/// NAME=LO:HI[:log]
[[nodiscard]] Variation readUncountedVariation(const Setup& setup, std::string_view text);
[[nodiscard]] Method readMethod(std::string_view text);

[[nodiscard]] std::array<std::size_t, 2> readAxes(const Model& model, std::string_view text);

/// Splits at the commas outside brackets, and trims the parts.
[[nodiscard]] std::vector<std::string> splitList(std::string_view text);

}  // namespace meander::flags
