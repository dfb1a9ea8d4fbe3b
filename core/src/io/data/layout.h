#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/data/records.h"

namespace meander::data {

/// Where a table's rows begin, and what its columns are called.
struct Layout {
    char separator = ',';
    std::vector<std::string> headings;  ///< One for each column; empty where it has none.
    std::size_t keyColumn = 0;          ///< The first that holds values.
    std::string_view body;              ///< From the first row of data to the end of the text.
    std::size_t firstLine = 1;
    std::vector<std::string> notes;
    bool ofSheet = false;  ///< Numbers that are not in quotes then have a decimal point.

    [[nodiscard]] RecordReader rows() const { return {body, separator, firstLine}; }
};

/// A sheet's text is as SheetGrid writes it. Throws InputError if the text holds no table.
[[nodiscard]] Layout findLayout(std::string_view text, bool ofSheet = false);

}  // namespace meander::data
