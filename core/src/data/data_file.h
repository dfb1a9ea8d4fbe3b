#pragma once

#include <string>
#include <string_view>

namespace meander::data {

/// The bytes as UTF-8. Throws InputError for a workbook, or anything else that is not text.
[[nodiscard]] std::string plainText(std::string_view bytes);

}  // namespace meander::data
