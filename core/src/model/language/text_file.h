#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace meander::language {

/// In UTF-8, whatever the system's own encoding of names.
[[nodiscard]] std::string textOf(const std::filesystem::path& file);

/// Throws InputError.
[[noreturn]] void refuseFile(const std::filesystem::path& file, std::string_view reason);

/// Stops soon after `limit`, which is enough to tell that a file is too large. `wanted` names the
/// kind of file for messages. Throws InputError.
[[nodiscard]] std::string readBytes(const std::filesystem::path& file, std::size_t limit,
                                    std::string_view wanted);

/// As readBytes, but refuses a file that is too large. `limitInWords` is such as "200 MB for data".
[[nodiscard]] std::string readWhole(const std::filesystem::path& file, std::size_t limit,
                                    std::string_view wanted, std::string_view limitInWords);

/// The end of the name, from its last dot, in small letters.
[[nodiscard]] std::string endingOf(const std::filesystem::path& file);

/// The first text in a file, after any white space. Empty for a pipe, which can be read only once.
[[nodiscard]] std::u32string beginningOf(const std::filesystem::path& file);

/// What the bytes are, if they are a known kind of document and not plain text.
[[nodiscard]] std::optional<std::string_view> documentKind(std::string_view bytes);

/// Reads UTF-8, UTF-16 or Windows-1252.
[[nodiscard]] std::u32string decodeText(std::string_view bytes);

/// As decodeText, for a large file: a part of `bytes` if they are UTF-8, and otherwise `converted`.
[[nodiscard]] std::string_view asUtf8(std::string_view bytes, std::string& converted);

}  // namespace meander::language
