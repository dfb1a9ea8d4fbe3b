#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "meander/data.h"
#include "model/language/characters.h"

namespace meander::data {

using language::isDigit;
using DecimalMark = DataFormat::DecimalMark;

/// Removes `prefix` from the front of `text`, if it is there.
[[nodiscard, gnu::always_inline]] constexpr bool take(std::string_view& text,
                                                      std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

/// Removes the digits at the front of `text`, and returns them.
[[nodiscard]] std::string_view takeDigits(std::string_view& text);

/// Less the spaces at both ends, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// In quotes for a message, and cut short if it is long.
[[nodiscard]] std::string excerpt(std::string_view text);

/// Blank, NA and their like.
[[nodiscard]] bool isMissing(std::string_view cell);

/// The other mark, spaces and apostrophes may separate thousands. The result is finite.
[[nodiscard]] std::optional<double> readNumber(std::string_view cell, DecimalMark mark);

/// A cell such as <50 or ≥ 1e6, taken apart. Any other cell is all `rest`.
struct Limit {
    int side = 0;  ///< Below is -1.
    bool inclusive = false;
    std::string_view rest;
};

[[nodiscard]] Limit limitIn(std::string_view cell);

/// Whether it is a number or a date in any of the notations.
[[nodiscard]] bool isValue(std::string_view cell);

/// A heading in lower case, less punctuation, spaces and anything in brackets.
[[nodiscard]] std::string plainName(std::string_view heading);

/// The plainName, less the s of a plural.
[[nodiscard]] std::string singular(std::string_view heading);

/// Whether the heading is a word such as "time" or "year".
[[nodiscard]] bool namesTime(std::string_view heading);

}  // namespace meander::data
