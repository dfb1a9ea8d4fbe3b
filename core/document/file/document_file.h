#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "document/file/work.h"

namespace meander::inline document {

/// Goes up whenever a key is added or changes its meaning. Every earlier version stays readable.
inline constexpr int documentVersion = 2;

inline constexpr std::size_t maximumDocumentBytes = 400'000'000;

/// Throws InputError if it would be too large to open again.
[[nodiscard]] std::string documentText(const Work& work);

/// What comes back suits its model, so that it can be used without further checks.
/// Throws InputError with the reason.
[[nodiscard]] Work parseDocument(std::string_view bytes);

/// By the name's ending, or else by how the file begins.
[[nodiscard]] bool isDocument(const std::filesystem::path& file);

/// Throws InputError with the file's name and the reason.
[[nodiscard]] Work readDocument(const std::filesystem::path& file);

}  // namespace meander::inline document
