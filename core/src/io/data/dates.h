#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "meander/data.h"

namespace meander::data {

using DateOrder = DataFormat::DateOrder;

struct Date {
    double days = 0;         ///< Since 1970.
    bool shortYear = false;  ///< It had two digits, and was put between 1930 and 2029.
};

/// A date, perhaps with a time of day. `order` counts only where the year is last and the month is
/// a number.
[[nodiscard]] std::optional<Date> parseDate(std::string_view cell, DateOrder order);

/// Such as 1978-01-22.
[[nodiscard]] std::string dateText(double days);

}  // namespace meander::data
