#pragma once

#include <optional>
#include <string_view>

namespace meander::data {

struct TimeUnit {
    std::string_view name;  ///< "weeks".
    double days = 1;
    int months = 0;  ///< In one, if it is a whole number of them.

    bool operator==(const TimeUnit&) const = default;
};

/// By any usual name or abbreviation: "day", "h", "Years".
[[nodiscard]] std::optional<TimeUnit> timeUnitNamed(std::string_view word);

/// The unit that a heading mentions, as "Year", "time (h)" and "t_min" do.
[[nodiscard]] std::optional<TimeUnit> timeUnitIn(std::string_view heading);

}  // namespace meander::data
