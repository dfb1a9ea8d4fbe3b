#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace meander::xpp {

[[nodiscard]] std::string_view stripped(std::string_view text);
[[nodiscard]] std::string withoutSpaces(std::string_view text);

/// The stripped pieces between separators, less the empty ones.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text,
                                                  std::string_view separators);

/// True for letters, digits, the underscore and the bytes of other alphabets.
[[nodiscard]] bool isNameByte(char byte);
[[nodiscard]] bool beginsNumber(std::string_view text);

/// Unset unless all the text is a whole number, of at most 18 digits.
[[nodiscard]] std::optional<long long> wholeNumber(std::string_view text);

struct LeadingNumber {
    double value = 0;        ///< Infinite if it is too large.
    std::size_t length = 0;  ///< Zero if the text does not begin with a number.
};

[[nodiscard]] LeadingNumber leadingNumber(std::string_view text);

struct Item {
    std::string name;
    std::optional<std::string> value;  ///< Unset if there is no '='.
};

/// `name = value`, split at the first '='.
[[nodiscard]] Item itemOf(std::string_view text);

/// The items of `a=1, b = 2 c=3`.
[[nodiscard]] std::vector<Item> itemsOf(std::string_view list);

}  // namespace meander::xpp
