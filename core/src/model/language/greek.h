#pragma once

#include <string>
#include <string_view>

namespace meander::language {

/// "β" for "beta" and "Ω" for "Omega". Empty for any other word.
[[nodiscard]] std::string greekLetter(std::string_view word);

/// The other way round. Empty for anything but one Greek letter.
[[nodiscard]] std::string greekWord(std::string_view letter);

}  // namespace meander::language
