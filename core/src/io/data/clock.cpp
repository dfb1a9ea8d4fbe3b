#include "io/data/clock.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/data/cells.h"
#include "io/data/dates.h"

namespace meander::data {
namespace {

using Kind = DataColumn::Kind;

/// Whether all that are not missing are whole numbers in the range.
bool countsWithin(std::span<const double> values, Range range) {
    return std::ranges::all_of(values, [&](double value) {
        return std::isnan(value) || (range.contains(value) && value == std::floor(value));
    });
}

/// From numbers such as 202352, if they can all be weeks, or months. Weeks follow ISO 8601 unless
/// the other calendar has them all and leaves less of a gap.
std::optional<Clock> calendarOf(std::span<const double> numbers, bool weekly) {
    std::optional<Clock> best;
    double shortest = HUGE_VAL;
    for (const bool fromSunday : {false, true}) {
        Clock clock{Clock::Kind::Calendar, {}, timeUnitNamed(weekly ? "week" : "month")};
        Range extent{HUGE_VAL, -HUGE_VAL};
        for (const double number : numbers) {
            if (std::isnan(number)) {
                clock.values.push_back(number);
                continue;
            }
            const auto [year, part] = std::div(static_cast<int>(number), 100);
            const std::optional<double> day = weekly ? startOfWeek(year, part, fromSunday)
                                              : part >= 1 && part <= 12
                                                  ? std::optional(startOfMonth(year, part))
                                                  : std::nullopt;
            if (!day) {
                break;
            }
            clock.values.push_back(*day);
            extent = {std::min(extent.low, *day), std::max(extent.high, *day)};
        }
        if (clock.values.size() == numbers.size() && extent.width() < shortest) {
            shortest = extent.width();
            best = std::move(clock);
        }
    }
    return best;
}

bool holds(const DataColumn& column, std::string_view unit, Range range) {
    return column.kind == Kind::Numbers && timeUnitIn(column.name) == timeUnitNamed(unit) &&
           countsWithin(column.values, range);
}

std::optional<Clock> fromYearAndPart(const DataTable& table, std::size_t timeColumn) {
    const std::vector<DataColumn>& columns = table.columns;
    const auto find = [&](std::string_view unit, Range range) {
        return static_cast<std::size_t>(
            std::ranges::find_if(columns,
                                 [&](const auto& column) { return holds(column, unit, range); }) -
            columns.begin());
    };
    const std::size_t year = find("year", {1000, 3000});
    for (const bool weekly : {true, false}) {
        const std::size_t part = find(weekly ? "week" : "month", {1, weekly ? 53.0 : 12.0});
        if (std::max(year, part) == columns.size() || (timeColumn != year && timeColumn != part)) {
            continue;
        }
        std::vector<double> numbers(table.rows);
        std::ranges::transform(columns[year].values, columns[part].values, numbers.begin(),
                               [](double a, double b) { return 100 * a + b; });
        if (std::optional<Clock> clock = calendarOf(numbers, weekly)) {
            clock->partner = timeColumn == year ? part : year;
            clock->remark = fmt::format("{} and {} are read together.", excerpt(columns[year].name),
                                        excerpt(columns[part].name));
            return clock;
        }
    }
    return {};
}

std::optional<Clock> fromJoinedNumbers(const DataColumn& column) {
    const std::optional<TimeUnit> named = timeUnitIn(column.name);
    const bool weeks = named == timeUnitNamed("week");
    const bool months = named == timeUnitNamed("month");
    if (!countsWithin(column.values, {1800'01, 2200'00}) || (named && !weeks && !months)) {
        return {};
    }
    std::optional<Clock> clock = weeks ? std::nullopt : calendarOf(column.values, false);
    clock = clock || months ? clock : calendarOf(column.values, true);
    if (clock) {
        clock->remark =
            fmt::format("{} is read as years and {}.", excerpt(column.name), clock->unit->name);
    }
    return clock;
}

/// Where a count that has reached `late` falls by most of a round, adds one. Returns whether it
/// did.
bool unwrap(std::vector<double>& values, double late,
            const std::function<double(double)>& roundAfter) {
    double added = 0;
    double last = NAN;
    const double first = values.front();
    for (double& value : values) {
        // Back at or after the first time, it may as well be the next of several experiments.
        if (last >= late && value < first && last - value > roundAfter(last) / 2) {
            added += roundAfter(last);
        }
        last = std::isnan(value) ? last : value;
        value += added;
    }
    return added > 0;
}

Clock fromClockTimes(const DataColumn& column) {
    Clock clock{Clock::Kind::Elapsed, column.values, timeUnitNamed("hour")};
    const bool withinDay =
        std::ranges::none_of(clock.values, [](double value) { return value >= 1; });
    const bool fromMorning =
        std::ranges::none_of(clock.values, [](double value) { return value < 0.25; });
    if (withinDay && (unwrap(clock.values, 0.5, [](double) { return 1; }) || fromMorning)) {
        clock.kind = Clock::Kind::OfDay;
    }
    if (!column.firstCells.empty() && std::ranges::count(column.firstCells.front(), ':') == 1) {
        clock.remark = fmt::format("{} is read as hours and minutes.", excerpt(column.name));
    }
    return clock;
}

}  // namespace

Clock clockOf(const DataTable& table, const DataMatch& match) {
    const DataColumn& column = table.columns[match.timeColumn];
    if (column.kind == Kind::Clock) {
        return fromClockTimes(column);
    }
    if (column.kind == Kind::Dates) {
        const bool weekly = !column.firstCells.empty() &&
                            column.firstCells.front().find_first_of("Ww") != std::string::npos;
        return {Clock::Kind::Calendar, column.values, timeUnitNamed(weekly ? "week" : "day")};
    }
    Clock clock{Clock::Kind::Numbers, column.values, timeUnitIn(column.name)};
    if (match.plainTimes) {
        return clock;
    }
    if (std::optional<Clock> calendar = fromYearAndPart(table, match.timeColumn)) {
        return *calendar;
    }
    if (holds(column, "week", {1, 53}) && unwrap(clock.values, 52, std::identity())) {
        clock.remark =
            fmt::format("{} begins again at New Year, so it is counted on.", excerpt(column.name));
    }
    return fromJoinedNumbers(column).value_or(clock);
}

}  // namespace meander::data
