#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// A clock time or a duration such as 9:30, 36:00:00 or 6:00 PM, in days.
[[nodiscard]] std::optional<double> parseClock(std::string_view cell);

/// In days since 1970; nothing if the year has no such week. The first week is the one with
/// 4 January in it. ISO 8601's weeks begin on Monday, and epidemiologists' in America on Sunday.
[[nodiscard]] std::optional<double> startOfWeek(int year, int week, bool fromSunday = false);
[[nodiscard]] double startOfMonth(int year, int month);

/// The months since 1970, if the dates all fall on one day of the month or all on its last.
[[nodiscard]] std::optional<std::vector<double>> wholeMonthsOf(std::span<const double> days);

/// Such as 1978-01-22.
[[nodiscard]] std::string dateText(double days);

}  // namespace meander::data
