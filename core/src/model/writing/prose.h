#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace meander {

/// Any UTF-8 text, made fit to follow `title:` or `about:`: on one line, with single spaces and
/// nothing that would begin a comment. Beyond `longest` characters it ends after a word, with "…".
[[nodiscard]] std::string oneLine(std::string_view text, std::size_t longest);

/// What follows the # of a trailing comment, to read back as this label and unit. May be empty.
[[nodiscard]] std::string labelComment(std::string_view label, std::string_view unit);

}  // namespace meander
