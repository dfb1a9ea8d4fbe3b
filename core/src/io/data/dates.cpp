#include "io/data/dates.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "io/data/cells.h"
#include "model/language/characters.h"

namespace meander::data {
namespace {

/// A year, month or day as it is written.
struct Field {
    int value = 0;
    std::size_t digits = 0;  ///< Zero for a month's name.
};

int valueOf(std::string_view digits) {
    int value = 0;
    for (const char digit : digits.substr(0, 6)) {
        value = 10 * value + (digit - '0');
    }
    return value;
}

std::optional<Field> takeField(std::string_view& text) {
    if (const std::string_view digits = takeDigits(text); !digits.empty()) {
        return Field{valueOf(digits), digits.size()};
    }
    constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    const std::string word = language::lowerCase(text.substr(0, text.find_first_of(" -/.,")));
    const auto* const month =
        std::ranges::find_if(months, [&](auto name) { return name.starts_with(word); });
    if (word.size() < 3 || month == months.end()) {
        return std::nullopt;
    }
    text.remove_prefix(word.size());
    return Field{static_cast<int>(month - months.begin()) + 1, 0};
}

std::string_view takeDivider(std::string_view& text) {
    const std::string_view divider = text.substr(0, text.find_first_not_of(" -/.,"));
    text.remove_prefix(divider.size());
    return divider;
}

/// Minutes ahead of UTC.
int takeZone(std::string_view& text) {
    const bool behind = take(text, "-");
    if (take(text, "Z") || take(text, "UTC") || !(behind || take(text, "+"))) {
        return 0;
    }
    const std::string_view digits = takeDigits(text);
    const int clock = digits.size() > 2 ? valueOf(digits)
                                        : 100 * valueOf(digits) +
                                              (take(text, ":") ? valueOf(takeDigits(text)) : 0);
    return (behind ? -1 : 1) * (clock / 100 * 60 + clock % 100);
}

/// As a share of a day.
std::optional<double> readClock(std::string_view text, int mostHours) {
    int hour = valueOf(takeDigits(text));
    const std::string_view minute = take(text, ":") ? takeDigits(text) : "";
    double second = take(text, ":") ? valueOf(takeDigits(text)) : 0;
    if (take(text, ".") || take(text, ",")) {
        const std::string_view fraction = takeDigits(text).substr(0, 6);
        second += valueOf(fraction) / std::pow(10.0, static_cast<double>(fraction.size()));
    }
    text = trimmed(text);
    const bool afternoon = take(text, "PM") || take(text, "pm");
    if (afternoon || take(text, "AM") || take(text, "am")) {
        hour = hour % 12 + (afternoon ? 12 : 0);
    }
    const int zone = takeZone(text);
    if (!text.empty() || minute.size() != 2 || hour > mostHours || valueOf(minute) > 59 ||
        second >= 61) {
        return std::nullopt;
    }
    return (3600.0 * hour + 60.0 * (valueOf(minute) - zone) + second) / 86400;
}

std::optional<double> readTimeOfDay(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    return take(text, "T") || !takeDivider(text).empty() ? readClock(text, 24) : std::nullopt;
}

double daysOf(std::chrono::sys_days date) {
    return static_cast<double>(date.time_since_epoch().count());
}

std::chrono::year_month_day dateAt(double days) {
    return std::chrono::sys_days(
        std::chrono::days(static_cast<int>(std::clamp(std::floor(days), -1e7, 1e7))));
}

/// 2023-W46, 2023W46 or 2023-W46-3.
std::optional<Date> readWeek(std::string_view cell) {
    const std::string_view year = takeDigits(cell);
    takeDivider(cell);
    if (year.size() != 4 || !(take(cell, "W") || take(cell, "w"))) {
        return std::nullopt;
    }
    const auto monday = startOfWeek(valueOf(year), valueOf(takeDigits(cell)));
    const int day = take(cell, "-") ? valueOf(takeDigits(cell)) : 1;
    return monday && cell.empty() && day >= 1 && day <= 7 ? std::optional(Date{*monday + day - 1})
                                                          : std::nullopt;
}

std::optional<Date> dateOf(Field year, Field month, Field day, std::string_view timeOfDay) {
    const bool shortYear = year.digits == 2;
    if ((!shortYear && year.digits != 4) || month.digits > 2 || day.digits == 0 || day.digits > 2) {
        return std::nullopt;
    }
    const int century = year.value < 30 ? 2000 : 1900;
    const auto date =
        std::chrono::year(year.value + (shortYear ? century : 0)) / month.value / day.value;
    const auto time = readTimeOfDay(timeOfDay);
    if (!date.ok() || !time) {
        return std::nullopt;
    }
    return Date{daysOf(date) + *time, shortYear};
}

}  // namespace

std::optional<Date> parseDate(std::string_view cell, DateOrder order) {
    if (cell.size() == 8 && std::ranges::all_of(cell, isDigit)) {
        const int digits = 100 * valueOf(cell) + valueOf(cell.substr(6));
        const bool likely = digits > 1800'00'00 && digits < 2200'00'00;
        return likely ? dateOf({digits / 10000, 4}, {digits / 100 % 100, 2}, {digits % 100, 2}, "")
                      : std::nullopt;
    }
    if (const auto week = readWeek(cell)) {
        return week;
    }
    const auto first = takeField(cell);
    const std::string_view divider = takeDivider(cell);
    const auto second = first ? takeField(cell) : std::nullopt;
    if (!first || !second || divider.empty()) {
        return std::nullopt;
    }
    if (cell.empty()) {  // A month stands for its first day.
        if (first->digits == 4 && divider == "-" && second->digits != 1) {
            return dateOf(*first, *second, {1, 1}, cell);
        }
        return first->digits == 0 && second->digits == 4 ? dateOf(*second, *first, {1, 1}, cell)
                                                         : std::nullopt;
    }
    const bool named = first->digits == 0 || second->digits == 0;
    const bool alike = takeDivider(cell) == divider && divider != " " && divider.front() != ',';
    const auto third = takeField(cell);
    if (!third || !(named || alike)) {
        return std::nullopt;
    }
    if (first->digits == 4) {
        return dateOf(*first, *second, *third, cell);
    }
    const bool monthFirst = named ? first->digits == 0 : order == DateOrder::MonthFirst;
    return monthFirst ? dateOf(*third, *first, *second, cell)
                      : dateOf(*third, *second, *first, cell);
}

std::optional<double> parseClock(std::string_view cell) {
    return !cell.empty() && isDigit(cell.front()) ? readClock(cell, 99'999) : std::nullopt;
}

std::optional<double> startOfWeek(int year, int week, bool fromSunday) {
    const auto firstWeekOf = [&](int which) {
        const std::chrono::sys_days fourth = std::chrono::year(which) / 1 / 4;
        return daysOf(fourth - (std::chrono::weekday(fourth) -
                                (fromSunday ? std::chrono::Sunday : std::chrono::Monday)));
    };
    const double start = firstWeekOf(year) + 7.0 * (week - 1);
    return week >= 1 && start < firstWeekOf(year + 1) ? std::optional(start) : std::nullopt;
}

double startOfMonth(int year, int month) {
    return daysOf(std::chrono::year(year) / month / 1);
}

std::optional<std::vector<double>> wholeMonthsOf(std::span<const double> days) {
    std::vector<double> months;
    bool sameDay = true;
    bool lastDay = true;
    for (const double day : days) {
        const std::chrono::year_month_day date = dateAt(day);
        sameDay = sameDay && date.day() == dateAt(days.front()).day();
        lastDay = lastDay && dateAt(day + 1).day() == std::chrono::day(1);
        if (!sameDay && !lastDay) {
            return std::nullopt;
        }
        months.push_back(12.0 * (static_cast<int>(date.year()) - 1970) +
                         static_cast<unsigned>(date.month()) - 1);
    }
    return months;
}

std::string dateText(double days) {
    const std::chrono::year_month_day date = dateAt(days);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace meander::data

std::optional<double> meander::readDate(std::string_view text,
                                        std::optional<DataFormat::DateOrder> order) {
    const auto one = data::parseDate(text, order.value_or(data::DateOrder::DayFirst));
    const auto other = data::parseDate(text, order.value_or(data::DateOrder::MonthFirst));
    if (one && other && one->days != other->days) {
        return std::nullopt;
    }
    const auto date = one ? one : other;
    return date ? std::optional(date->days) : std::nullopt;
}
