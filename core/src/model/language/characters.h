#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace meander::language {

/// What a typographic character stands for: − is -, ≤ is <=, ₁ is 1, 𝑥 is x, ẋ is x'. Any space
/// gives a plain one, and an invisible character gives nothing.
[[nodiscard]] std::u32string plainSpelling(char32_t character);

/// The character that a superscript raises: 2 for ².
[[nodiscard]] std::optional<char32_t> raisedCharacter(char32_t character);

[[nodiscard]] constexpr bool isDigit(char32_t character) {
    return character >= U'0' && character <= U'9';
}

/// True for the characters that can begin a name.
[[nodiscard]] bool isLetter(char32_t character);

[[nodiscard]] std::u32string_view trimmed(std::u32string_view text);

/// Lowers the ASCII letters only.
[[nodiscard]] std::string lowerCase(std::string_view text);

}  // namespace meander::language
