#include "io/data/time_placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analyses/support/support.h"
#include "io/data/dates.h"
#include "model/features/observed_values.h"
#include "numerics/mapped.h"

namespace meander::data {
namespace {

std::string timeText(const Clock& clock, double time) {
    if (clock.kind == Clock::Kind::Numbers || clock.kind == Clock::Kind::Calendar) {
        return clock.kind == Clock::Kind::Calendar ? dateText(time) : fmt::format("{:.10g}", time);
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
void countIn(TimeUnit unit, const Clock& clock, std::vector<double>& times) {
    const auto months = clock.kind == Clock::Kind::Calendar && unit.months > 0
                            ? wholeMonthsOf(times)
                            : std::nullopt;
    times = months.value_or(times);
    const double first = times.front();
    for (double& time : times) {
        time = (time - first) / (months ? unit.months : unit.days);
        // Days are not exact, so 1:00 must be made a whole hour again.
        time = std::abs(time - std::round(time)) < 1e-7 ? std::round(time) : time;
    }
}

/// Unset if the times are used as they are.
std::optional<double> automaticOrigin(const Model& model, Range span, const Clock& clock,
                                      const std::vector<double>& times) {
    // A record of the weather may well begin before the run does.
    const bool coversStart = clock.kind == Clock::Kind::Numbers && times.front() < span.low &&
                             times.back() > span.low &&
                             std::ranges::any_of(model.inputs, &Input::drivesRun);
    if (coversStart || countsFromStart(clock, {times.front(), times.back()}, span)) {
        return {};
    }
    if (std::ranges::none_of(model.observed, &ObservationModel::perInterval)) {
        return times.front();
    }
    // The first row has an interval to count over, like the rest.
    const auto months = clock.kind == Clock::Kind::Calendar ? wholeMonthsOf(times) : std::nullopt;
    const double spacing = usualSpacing(months.value_or(times));
    for (int days = 28 * static_cast<int>(spacing); months && days <= 31 * spacing; ++days) {
        const auto pair =
            wholeMonthsOf(std::vector{times.front() - days, times.front(), times.back()});
        if (pair && (*pair)[1] - (*pair)[0] == spacing) {
            return times.front() - days;
        }
    }
    return times.front() - usualSpacing(times);
}

}  // namespace

std::vector<double> placeTimes(const Model& model, Range span, const Clock& clock,
                               const DataMatch& match, const std::vector<std::size_t>& rows,
                               Observations& observations) {
    std::vector<double> times = mapped(rows, [&](std::size_t row) { return clock.values[row]; });
    const std::optional<double> origin =
        match.origin ? match.origin : automaticOrigin(model, span, clock, times);
    if (origin && times.front() < *origin) {
        throw InputError(fmt::format("The data begin at {}, which is before the origin, {}.",
                                     timeText(clock, times.front()), timeText(clock, *origin)));
    }
    const std::optional<TimeUnit> own = timeUnitIn(model.timeUnit);
    std::string counting;
    if (clock.kind != Clock::Kind::Numbers) {
        const TimeUnit unit = match.plainTimes && clock.kind == Clock::Kind::Calendar
                                  ? *timeUnitNamed("day")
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

}  // namespace meander::data
