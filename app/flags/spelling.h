#pragma once

#include <span>
#include <string>
#include <string_view>

namespace meander::flags {

/// " Did you mean …?" if a candidate is close to the word, or else nothing.
[[nodiscard]] std::string didYouMean(std::string_view word,
                                     std::span<const std::string_view> candidates);

/// Throws InputError: there is no such `kind` of thing, with the likely one and the choices.
[[noreturn]] void refuseUnknown(std::string_view kind, std::string_view word,
                                std::span<const std::string_view> candidates);

}  // namespace meander::flags
