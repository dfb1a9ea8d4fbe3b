#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// A workbook keeps a date as a count of days, and only its number format shows that it is one.
namespace meander::data {

enum class Shown : char { Number, Date, Time };

[[nodiscard]] Shown shownByBuiltInFormat(std::size_t id);

/// By a code such as `d/m/yy` or `[h]:mm`.
[[nodiscard]] Shown shownByFormat(std::string_view code);

/// A number exactly, or a date or time to the millisecond in the form of ISO 8601.
[[nodiscard]] std::string serialText(double serial, Shown shown, bool from1904);

/// The same for a cell that holds its date or time as text.
[[nodiscard]] std::string isoDateText(std::string_view text, Shown shown);

}  // namespace meander::data
