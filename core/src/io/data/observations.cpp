#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/data/cells.h"
#include "io/data/dates.h"
#include "meander/data.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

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

void addRemark(Observations& observations, const std::string& sentence) {
    observations.remark += (observations.remark.empty() ? "" : " ") + sentence;
}

std::string timeText(const DataColumn& clock, double time) {
    return clock.kind == Kind::Dates ? data::dateText(time) : fmt::format("{:.10g}", time);
}

/// The model's time for each of the rows.
std::vector<double> placeTimes(const DataColumn& clock, const std::vector<std::size_t>& rows,
                               Range span, std::optional<double> origin) {
    std::vector<double> times = mapped(rows, [&](std::size_t row) {
        return origin ? clock.values[row] - *origin + span.low : clock.values[row];
    });
    if (origin && times.front() < span.low) {
        throw InputError(fmt::format("The data begin at {}, which is before the origin, {}.",
                                     timeText(clock, clock.values[rows.front()]),
                                     timeText(clock, *origin)));
    }
    if (!std::isfinite(times.back())) {
        throw InputError(fmt::format("The times in {} lie too far apart to be worked with.",
                                     excerpt(clock.name)));
    }
    return times;
}

const DataColumn& observedColumn(const Model& model, const DataTable& table,
                                 const std::string& name, std::size_t index) {
    if (!model.variableIndex(name) && !model.quantityIndex(name)) {
        throw InputError(fmt::format("The model has no variable or named quantity '{}'.", name));
    }
    const DataColumn& column = soundColumn(table, index);
    if (column.kind == Kind::Dates) {
        throw InputError(fmt::format("The column {} holds dates, not values of {}.",
                                     excerpt(column.name), name));
    }
    return column;
}

}  // namespace

Observations observationsOf(const Model& model, Range span, const DataTable& table,
                            const DataMatch& match) {
    const DataColumn& clock = soundColumn(table, match.timeColumn);
    const std::vector<std::size_t> rows = rowsByTime(clock.values);
    const bool dated = clock.kind == Kind::Dates;
    std::optional<double> origin = match.origin;
    if (const double first = clock.values[rows.front()];
        !origin && (dated || !span.contains(first))) {
        origin = first;
    }
    const std::vector<double> times = placeTimes(clock, rows, span, origin);

    Observations observations;
    observations.lastTime = span.low;
    if (origin) {
        addRemark(observations,
                  fmt::format("{} is placed at {} = {:.10g}{}.", timeText(clock, *origin),
                              model.timeName, span.low, dated ? ", and dates count in days" : ""));
    }
    if (const std::size_t untimed = clock.values.size() - rows.size(); untimed > 0) {
        addRemark(observations,
                  fmt::format("{} no time and {} left out.",
                              untimed == 1 ? "1 row has" : fmt::format("{} rows have", untimed),
                              untimed == 1 ? "is" : "are"));
    }
    for (const auto& [name, index] : match.columns) {
        const DataColumn& column = observedColumn(model, table, name, index);
        Observations::Series& series = observations.series.emplace_back();
        series.name = name;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (!std::isnan(column.values[rows[i]])) {
                series.times.push_back(times[i]);
                series.values.push_back(column.values[rows[i]]);
                observations.lastTime = std::max(observations.lastTime, times[i]);
            }
        }
        if (const std::size_t missing = rows.size() - series.times.size(); missing > 0) {
            addRemark(observations, fmt::format("{} lacks {} of {} values.", excerpt(column.name),
                                                missing, rows.size()));
        }
    }
    return observations;
}

}  // namespace meander
