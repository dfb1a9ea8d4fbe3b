#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analyses/support/support.h"
#include "io/data/cells.h"
#include "io/data/clock.h"
#include "io/data/dates.h"
#include "meander/data.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

using data::Clock;
using data::excerpt;
using Kind = DataColumn::Kind;

const DataColumn& soundColumn(const DataTable& table, std::size_t index) {
    if (index >= table.columns.size()) {
        throw InputError(fmt::format("The table has no column {}.", index + 1));
    }
    const DataColumn& column = table.columns[index];
    if (!column.fault.empty()) {
        throw InputError(column.fault);
    }
    if (std::ranges::all_of(column.values, [](double value) { return std::isnan(value); })) {
        throw InputError(fmt::format("The column {} holds no numbers.", excerpt(column.name)));
    }
    return column;
}

/// Leaves out those that have no time.
std::vector<std::size_t> rowsByTime(const std::vector<double>& times) {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < times.size(); ++row) {
        if (!std::isnan(times[row])) {
            rows.push_back(row);
        }
    }
    std::ranges::sort(rows, {}, [&](std::size_t row) { return std::pair(times[row], row); });
    return rows;
}

std::string timeText(const Clock& clock, double time) {
    if (clock.kind == Clock::Kind::Numbers || clock.kind == Clock::Kind::Calendar) {
        return clock.kind == Clock::Kind::Calendar ? data::dateText(time)
                                                   : fmt::format("{:.10g}", time);
    }
    const auto minutes = std::llround(time * 1440);
    return fmt::format("{}:{:02}", minutes / 60, minutes % 60);
}

/// Whether the times count from the model's own start, as day 12 of an experiment does. Years of
/// the calendar do not, nor do numbers that are far greater than the time that they cover.
bool countsFromStart(const Clock& clock, Range times, Range span) {
    if (clock.kind != Clock::Kind::Numbers) {
        return clock.kind == Clock::Kind::Elapsed && span.low <= 0;
    }
    const bool years = times.low >= 1000 && times.high <= 2500 &&
                       (clock.unit ? clock.unit->months == 12 : times.low >= 1500);
    return span.contains(times.low) ||
           (times.low > span.high && !years && times.low - span.low <= 10 * times.width());
}

/// The times since the first of them, in the unit.
void countIn(data::TimeUnit unit, const Clock& clock, std::vector<double>& times) {
    const auto months = clock.kind == Clock::Kind::Calendar && unit.months > 0
                            ? data::wholeMonthsOf(times)
                            : std::nullopt;
    times = months.value_or(times);
    const double first = times.front();
    for (double& time : times) {
        time = (time - first) / (months ? unit.months : unit.days);
        // Days are not exact, so 1:00 must be made a whole hour again.
        time = std::abs(time - std::round(time)) < 1e-7 ? std::round(time) : time;
    }
}

/// The model's time for each of the rows.
std::vector<double> placeTimes(const Model& model, Range span, const Clock& clock,
                               const DataMatch& match, const std::vector<std::size_t>& rows,
                               Observations& observations) {
    std::vector<double> times = mapped(rows, [&](std::size_t row) { return clock.values[row]; });
    std::optional<double> origin = match.origin;
    if (!origin && !countsFromStart(clock, {times.front(), times.back()}, span)) {
        origin = times.front();
    }
    if (origin && times.front() < *origin) {
        throw InputError(fmt::format("The data begin at {}, which is before the origin, {}.",
                                     timeText(clock, times.front()), timeText(clock, *origin)));
    }
    const std::optional<data::TimeUnit> own = data::timeUnitIn(model.timeUnit);
    std::string counting;
    if (clock.kind != Clock::Kind::Numbers) {
        const data::TimeUnit unit = match.plainTimes && clock.kind == Clock::Kind::Calendar
                                        ? *data::timeUnitNamed("day")
                                        : own.value_or(*clock.unit);
        if (origin && clock.kind == Clock::Kind::Calendar) {
            observations.calendar = {*origin - unit.days * span.low, unit.days, true};
        }
        times.insert(times.begin(), origin.value_or(0));
        countIn(unit, clock, times);
        times.erase(times.begin());
        counting =
            fmt::format("{} count in {}",
                        clock.kind == Clock::Kind::Calendar ? "dates" : "clock times", unit.name);
        const auto isBetween = [](double time) { return time != std::round(time); };
        if (model.discrete && unit.days > 1 && std::ranges::any_of(times, isBetween)) {
            std::ranges::transform(times, times.begin(),
                                   [](double time) { return std::round(time); });
            counting += ", rounded to whole steps";
        }
        if (!model.timeUnit.empty() && own != unit) {
            observations.otherUnit = unit.name;
        } else if (!own) {
            counting += " (the model has no 'time unit:' line)";
        }
    } else if (clock.unit && !model.timeUnit.empty() && own && own != clock.unit) {
        observations.otherUnit = clock.unit->name;
    }
    const double shift = clock.kind == Clock::Kind::Numbers ? origin.value_or(0) : 0;
    if (origin && clock.kind == Clock::Kind::Numbers && shift != span.low) {
        observations.calendar = {shift - span.low};
    }
    if (origin) {
        std::ranges::for_each(times, [&](double& time) { time = time - shift + span.low; });
        addRemark(
            observations.remark,
            fmt::format("{} is placed at {} = {:.10g}{}{}.", timeText(clock, *origin),
                        model.timeName, span.low, counting.empty() ? "" : ", and ", counting));
    } else if (!counting.empty()) {
        addRemark(observations.remark, fmt::format("From 0:00, {}.", counting));
    } else if (times.front() > span.high) {
        addRemark(observations.remark,
                  fmt::format("The first sample is at {} = {:.10g}, and the run starts at {:.10g}.",
                              model.timeName, times.front(), span.low));
    }
    return times;
}

/// A column that is not used, and has so few different values that it may say which of several
/// experiments each row belongs to.
std::string warnOfGroups(const DataTable& table, const std::vector<bool>& used,
                         std::span<const double> times) {
    std::size_t most = 1;  // Of the rows that share a time.
    for (std::size_t row = 1, run = 1; row < times.size(); ++row) {
        run = times[row] == times[row - 1] ? run + 1 : 1;
        most = std::max(most, run);
    }
    for (std::size_t i = 0; most > 1 && i < table.columns.size(); ++i) {
        const DataColumn& column = table.columns[i];
        std::set<double> values;
        for (std::size_t row = 0;
             !used[i] && row < column.values.size() && 2 * values.size() <= table.rows; ++row) {
            values.insert(std::isnan(column.values[row]) ? HUGE_VAL : column.values[row]);
        }
        if (const std::size_t levels = std::max(column.levels, values.size());
            levels > 1 && 2 * levels <= table.rows) {
            return fmt::format(
                "Times repeat, and {} has {} different values. If it names groups, they are all "
                "pooled here, as replicates of one curve.",
                excerpt(column.name), levels);
        }
    }
    return {};
}

std::string remarkOnUnused(const DataTable& table, const std::vector<bool>& used) {
    constexpr std::size_t mostNamed = 4;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (!used[i] && table.columns[i].kind == Kind::Numbers) {
            names.push_back(excerpt(table.columns[i].name));
        }
    }
    if (names.size() > mostNamed) {
        return fmt::format("{} other columns of numbers are not used.", names.size());
    }
    return names.empty() ? ""
                         : fmt::format("{} {} not used.", fmt::join(names, ", "),
                                       names.size() == 1 ? "is" : "are");
}

const DataColumn& observedColumn(const Model& model, const DataTable& table,
                                 const std::string& name, std::size_t index) {
    if (!model.variableIndex(name) && !model.quantityIndex(name)) {
        throw InputError(fmt::format("The model has no variable or named quantity '{}'.", name));
    }
    const DataColumn& column = soundColumn(table, index);
    if (column.kind != Kind::Numbers) {
        throw InputError(fmt::format("The column {} holds {}, not values of {}.",
                                     excerpt(column.name),
                                     column.kind == Kind::Dates ? "dates" : "times", name));
    }
    return column;
}

}  // namespace

Observations observationsOf(const Model& model, Range span, const DataTable& table,
                            const DataMatch& match) {
    const std::string heading = excerpt(soundColumn(table, match.timeColumn).name);
    const Clock clock = data::clockOf(table, match);
    const std::vector<std::size_t> rows = rowsByTime(clock.values);
    if (rows.empty()) {
        throw InputError(fmt::format("No row has a whole time in {}.", heading));
    }
    Observations observations{.lastTime = span.low, .remark = clock.remark};
    const std::vector<double> times = placeTimes(model, span, clock, match, rows, observations);
    if (!std::isfinite(times.back())) {
        throw InputError(
            fmt::format("The times in {} lie too far apart to be worked with.", heading));
    }
    if (const std::size_t untimed = clock.values.size() - rows.size(); untimed > 0) {
        addRemark(observations.remark,
                  fmt::format("{} no time and {} left out.",
                              untimed == 1 ? "1 row has" : fmt::format("{} rows have", untimed),
                              untimed == 1 ? "is" : "are"));
    }
    std::vector<bool> used(table.columns.size());
    used[match.timeColumn] = used[clock.partner.value_or(match.timeColumn)] = true;
    for (const auto& [name, first] : match.columns) {
        std::vector<std::size_t> indices{first};
        if (const auto further = match.replicates.find(name); further != match.replicates.end()) {
            indices.insert(indices.end(), further->second.begin(), further->second.end());
        }
        for (const std::size_t index : indices) {
            const DataColumn& column = observedColumn(model, table, name, index);
            used[index] = true;
            if (const auto missing = std::ranges::count_if(
                    rows, [&](auto row) { return std::isnan(column.values[row]); });
                missing > 0) {
                addRemark(observations.remark,
                          fmt::format("{} lacks {} of {} values.", excerpt(column.name), missing,
                                      rows.size()));
            }
        }
        Observations::Series& series = observations.series.emplace_back();
        series.name = name;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            for (const std::size_t index : indices) {
                if (const double value = table.columns[index].values[rows[i]]; !std::isnan(value)) {
                    series.times.push_back(times[i]);
                    series.values.push_back(value);
                    observations.lastTime = std::max(observations.lastTime, times[i]);
                }
            }
        }
        if (indices.size() > 1) {
            addRemark(observations.remark, fmt::format("{} columns are pooled as replicates of {}.",
                                                       indices.size(), name));
        }
    }
    addRemark(observations.remark, remarkOnUnused(table, used));
    if (!observations.otherUnit.empty()) {
        observations.warning = fmt::format(
            "{0} counts in {1}, but the model's time is in {2}. The numbers are not "
            "converted, so the fitted rates will be those for {1}.",
            heading, observations.otherUnit, model.timeUnit);
    }
    addRemark(observations.warning, warnOfGroups(table, used, times));
    return observations;
}

}  // namespace meander
