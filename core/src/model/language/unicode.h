#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace meander::language {

/// Reads UTF-8, less any byte-order mark. A byte that is not UTF-8 is read as Windows-1252.
[[nodiscard]] std::u32string decodeUtf8(std::string_view bytes);

/// The same text in UTF-8: a part of `bytes` if they need no change, and otherwise `converted`.
[[nodiscard]] std::string_view mendUtf8(std::string_view bytes, std::string& converted);

[[nodiscard]] std::string utf8FromUtf16(std::string_view bytes, bool bigEndian);

[[nodiscard]] std::string encodeUtf8(std::u32string_view text);

/// Splits at every kind of line ending. There is always one more line than there are endings.
[[nodiscard]] std::vector<std::u32string_view> splitLines(std::u32string_view text);

}  // namespace meander::language
