#pragma once

#include <string_view>
#include <vector>

#include "io/data/records.h"

namespace meander::data {

/// The rows at the top, from which the form of the whole table is told.
[[nodiscard]] std::vector<Record> firstRecords(std::string_view text, char separator);

/// As a `sep=;` line declares it, or else the one that best splits the first rows into values.
[[nodiscard]] char findSeparator(std::string_view text);

/// Such as "commas".
[[nodiscard]] std::string_view separatorName(char separator);

}  // namespace meander::data
