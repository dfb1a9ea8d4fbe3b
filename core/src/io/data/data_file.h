#pragma once

#include <string>
#include <string_view>

namespace meander::data {

/// The bytes as UTF-8, in `converted` if they had to be.
/// Throws InputError for a workbook, or anything else that is not text.
[[nodiscard]] std::string_view plainText(std::string_view bytes, std::string& converted);

}  // namespace meander::data
