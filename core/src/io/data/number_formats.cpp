#include "io/data/number_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/data/cells.h"
#include "io/data/dates.h"

namespace meander::data {
namespace {

constexpr double millisecondsPerDay = 86'400'000;
constexpr double serialOf1970 = 25'569;
/// In days. A time beyond it is a date whose format shows only the time of day.
constexpr double longestDuration = 99'999.0 / 24;

std::string durationText(double days) {
    const long long count = std::llround(std::abs(days) * millisecondsPerDay);
    return fmt::format("{}{:02}:{:02}:{:02}{}", days < 0 && count > 0 ? "-" : "", count / 3'600'000,
                       count / 60'000 % 60, count / 1000 % 60,
                       count % 1000 == 0 ? "" : fmt::format(".{:03}", count % 1000));
}

/// From days since 1970.
std::string momentText(double days) {
    days = std::round(days * millisecondsPerDay) / millisecondsPerDay;
    const double time = days - std::floor(days);
    return time == 0 ? dateText(days) : dateText(days) + " " + durationText(time);
}

/// The first section of a format, less its literal text, colours, conditions and locale.
std::string placeholdersOf(std::string_view code) {
    std::string kept;
    while (!code.empty() && !code.starts_with(';')) {
        std::size_t length = 1;
        if (code.starts_with('"') || code.starts_with('[')) {
            length = std::min(code.find(code.front() == '"' ? '"' : ']', 1), code.size()) + 1;
            const bool elapsed =
                code.front() == '[' && code.find_first_not_of("hms", 1) + 1 == length;
            kept += elapsed ? "h" : "";
        } else if (code.find_first_of("\\_*") == 0) {
            length = 2;
        } else {
            kept += code.front();
        }
        code.remove_prefix(std::min(length, code.size()));
    }
    return kept;
}

}  // namespace

/// The ids from 27 to 36 and from 50 on belong to East Asian and Thai editions.
Shown shownByBuiltInFormat(std::size_t id) {
    const auto within = [&](std::size_t first, std::size_t last) {
        return id >= first && id <= last;
    };
    if (within(18, 21) || within(32, 35) || within(45, 47) || within(75, 76) || within(78, 80)) {
        return Shown::Time;
    }
    return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? Shown::Date
                                                                                : Shown::Number;
}

Shown shownByFormat(std::string_view code) {
    constexpr std::size_t longestFormat = 255;
    const std::string kept = placeholdersOf(language::lowerCase(code.substr(0, longestFormat)));
    const auto first = [&](const char* letters) { return kept.find_first_of(letters); };
    if (first("ymdhs") >= std::min(first("0#?"), kept.find("general"))) {
        return Shown::Number;
    }
    // An m is a month, unless there are hours or seconds.
    return first("yd") == std::string::npos && first("hs") != std::string::npos ? Shown::Time
                                                                                : Shown::Date;
}

std::string serialText(double serial, Shown shown, bool from1904) {
    if (shown == Shown::Number) {
        return fmt::format("{}", serial);
    }
    if (shown == Shown::Time && std::abs(serial) < longestDuration) {
        return durationText(serial);
    }
    // Excel counts a 29 February 1900 that never was, so the days before it are one out.
    const double shift = from1904 ? 1462 : (serial >= 0 && serial < 60 ? 1 : 0);
    const double days = serial + shift - serialOf1970;
    const bool exists = days >= startOfMonth(1, 1) && days < startOfMonth(10'000, 1) &&
                        (from1904 || std::floor(serial) != 60);
    return exists ? momentText(days) : fmt::format("day {} of the calendar", serial);
}

std::string isoDateText(std::string_view text, Shown shown) {
    if (const auto time = parseClock(text.substr(text.starts_with('T') ? 1 : 0))) {
        return durationText(*time);
    }
    const auto date = parseDate(text, DateOrder::DayFirst);
    if (!date) {
        return std::string(text);
    }
    const double serial = date->days + serialOf1970;
    return shown == Shown::Time && std::abs(serial) < longestDuration ? durationText(serial)
                                                                      : momentText(date->days);
}

}  // namespace meander::data
