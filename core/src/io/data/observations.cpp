#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analyses/support/support.h"
#include "io/data/cells.h"
#include "io/data/experiments.h"
#include "io/data/time_placing.h"
#include "meander/data.h"
#include "model/features/observed_values.h"

namespace meander {
namespace {

using data::Clock;
using data::excerpt;
using data::ExperimentRows;
using Kind = DataColumn::Kind;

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
        if (const std::size_t levels = used[i] ? 0 : data::levelsOf(table, column);
            levels > 1 && 2 * levels <= table.rows) {
            return fmt::format(
                "Times repeat, and {} has {} different values. If it names groups, they are all "
                "pooled here, as replicates of one curve, until it is chosen for the groups.",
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

/// Its value, or its limit. NaN if it is missing.
std::pair<double, Censoring> cellOf(const DataColumn& column, std::size_t row) {
    if (!column.below.empty() && !std::isnan(column.below[row])) {
        return {column.below[row], Censoring::Below};
    }
    if (!column.above.empty() && !std::isnan(column.above[row])) {
        return {column.above[row], Censoring::Above};
    }
    return {column.values[row], Censoring::None};
}

void refuseLimits(const DataTable& table, const DataColumn& column, std::string_view why) {
    for (std::size_t row = 0; row < std::max(column.below.size(), column.above.size()); ++row) {
        if (const auto [limit, censoring] = cellOf(column, row); censoring != Censoring::None) {
            throw InputError(fmt::format("On {}, {} is {}{:.10g}, but {}.", table.placeOf(row),
                                         excerpt(column.name),
                                         censoring == Censoring::Below ? '<' : '>', limit, why));
        }
    }
}

/// Reads the matched columns, one experiment after another.
class ObservationReader {
public:
    ObservationReader(const Model& model, Range span, const DataTable& table,
                      const DataMatch& match, Observations& observations)
        : model_(model), span_(span), table_(table), match_(match), observations_(observations) {}

    /// Checks the columns of a name, and marks them as used.
    void survey(const std::string& name, const ExperimentRows& all, std::vector<bool>& used) {
        const ObservationModel* how = model_.observationModelOf(name);
        if (how == nullptr && !model_.variableIndex(name) && !model_.quantityIndex(name)) {
            throw InputError(
                fmt::format("The model has no variable or named quantity '{}'.", name));
        }
        const std::vector<std::size_t> indices = data::columnsOf(match_, name);
        for (const std::size_t index : indices) {
            const DataColumn& column = data::soundColumn(table_, index);
            if (column.kind != Kind::Numbers) {
                throw InputError(fmt::format("The column {} holds {}, not values of {}.",
                                             excerpt(column.name),
                                             column.kind == Kind::Dates ? "dates" : "times", name));
            }
            if (how == nullptr) {
                refuseLimits(
                    table_, column,
                    model_.inputIndex(name)
                        ? "an input must be known"
                        : fmt::format("least squares cannot use a limit. Say how it arises, as in: "
                                      "observe {0} ~ lognormal({0}, s)",
                                      name));
            }
            used[index] = true;
            if (const auto missing = std::ranges::count_if(
                    all.rows, [&](auto row) { return std::isnan(cellOf(column, row).first); });
                missing > 0 && !model_.inputIndex(name)) {
                addRemark(
                    observations_.remark,
                    fmt::format("{} lacks {} of {} values{}.", excerpt(column.name), missing,
                                all.rows.size(),
                                how != nullptr && how->perInterval
                                    ? ", and each of the others counts only since the row before"
                                    : ""));
            }
        }
        if (indices.size() > 1 && !match_.replicatesAreGroups) {
            addRemark(
                observations_.remark,
                fmt::format("{} columns are pooled as replicates of {}.", indices.size(), name));
        }
    }

    [[nodiscard]] InputTables inputsOf(const ExperimentRows& experiment) const {
        InputTables tables;
        for (const Input& input : model_.inputs) {
            if (input.drivesRun || match_.columns.contains(input.name)) {
                InputTable made = data::inputTableOf(input, table_,
                                                     inputColumn(input, experiment, 0), experiment);
                if (!made.times.empty()) {
                    tables[input.name] = std::move(made);
                }
            }
        }
        return tables;
    }

    void addSeries(const std::string& name, const ExperimentRows& experiment, std::size_t group) {
        const ObservationModel* how = model_.observationModelOf(name);
        if (experiment.replicate && data::columnsOf(match_, name).size() == 1) {
            throw InputError(
                fmt::format("{} has only one column, which cannot stand for every group.", name));
        }
        const std::vector<std::size_t> indices = ownColumns(name, experiment);
        const std::vector<double> since = how != nullptr && how->perInterval
                                              ? timesBefore(experiment.times, span_.low)
                                              : std::vector<double>();
        const bool censored = std::ranges::any_of(indices, [&](std::size_t index) {
            return !table_.columns[index].below.empty() || !table_.columns[index].above.empty();
        });
        warnOfLongInterval(experiment, since);
        Observations::Series& series = observations_.series.emplace_back();
        series.name = name;
        series.group = group;
        for (std::size_t i = 0; i < experiment.rows.size(); ++i) {
            const double time = experiment.times[i];
            for (std::size_t k = 0; k < indices.size(); ++k) {
                const DataColumn& column = table_.columns[indices[k]];
                const auto [value, censoring] = cellOf(column, experiment.rows[i]);
                if (std::isnan(value)) {
                    continue;
                }
                if (time < span_.low || (!since.empty() && since[i] < span_.low)) {
                    ++early_;
                    continue;
                }
                if (!since.empty() && since[i] == time) {
                    ++withoutInterval_;
                    continue;
                }
                if (how != nullptr) {
                    takeInputs(series, *how, experiment, i, k, column);
                }
                series.times.push_back(time);
                series.values.push_back(value);
                series.censoring.resize(censored ? series.times.size() : 0, censoring);
                series.since.resize(since.empty() ? 0 : series.times.size(),
                                    since.empty() ? 0 : since[i]);
                observations_.lastTime = std::max(observations_.lastTime, time);
            }
        }
    }

    void remarkOnLeftOut() const {
        for (const auto& [count, why] :
             {std::pair(early_, "before the run starts"),
              {withoutInterval_, "at the very start, with no interval to count over,"}}) {
            if (count > 0) {
                addRemark(observations_.remark, fmt::format("{} {} {} {} left out.", count,
                                                            count == 1 ? "value" : "values", why,
                                                            count == 1 ? "is" : "are"));
            }
        }
    }

private:
    [[nodiscard]] std::vector<std::size_t> ownColumns(const std::string& name,
                                                      const ExperimentRows& experiment) const {
        const std::vector<std::size_t> all = data::columnsOf(match_, name);
        return experiment.replicate && all.size() > 1 ? std::vector{all[*experiment.replicate]}
                                                      : all;
    }

    /// A row that is missing looks just like one that counts over a longer time.
    void warnOfLongInterval(const ExperimentRows& experiment, std::span<const double> since) {
        const double usual = since.empty() ? 0 : usualSpacing(experiment.times);
        for (std::size_t i = 1; i < since.size() && !warned_; ++i) {
            if (const double length = experiment.times[i] - since[i]; length > 1.5 * usual) {
                warned_ = true;
                addRemark(observations_.warning,
                          fmt::format("The count on {} is taken to cover {:.4g}, where most cover "
                                      "{:.4g}. If a row is missing "
                                      "before it, add that row with a blank count.",
                                      table_.placeOf(experiment.rows[i]), length, usual));
            }
        }
    }

    /// Replicates of an input, such as error bars, go with those of what is observed.
    [[nodiscard]] std::size_t inputColumn(const Input& input, const ExperimentRows& experiment,
                                          std::size_t replicate) const {
        if (!match_.columns.contains(input.name)) {
            throw InputError(fmt::format("No column is chosen for the input {}.", input.name));
        }
        const std::vector<std::size_t> own = ownColumns(input.name, experiment);
        return own[replicate < own.size() ? replicate : 0];
    }

    /// Checks the value against them too.
    void takeInputs(Observations::Series& series, const ObservationModel& how,
                    const ExperimentRows& experiment, std::size_t i, std::size_t replicate,
                    const DataColumn& column) const {
        const std::size_t row = experiment.rows[i];
        std::optional<double> spread;
        for (const std::size_t index : how.inputs) {
            const Input& input = model_.inputs[index];
            const double value =
                table_.columns[inputColumn(input, experiment, replicate)].values[row];
            if (std::isnan(value)) {
                throw InputError(fmt::format("On {}, the input {} has a gap, but {} needs it.",
                                             table_.placeOf(row), input.name,
                                             excerpt(column.name)));
            }
            series.inputs[input.name].push_back(value);
            spread = index == how.spreadInput ? value : spread;
        }
        const auto [value, censoring] = cellOf(column, row);
        if (const std::string fault = faultOfObserved(how, value, censoring, spread);
            !fault.empty()) {
            throw InputError(fmt::format("On {}, {:.10g} in {} {}.", table_.placeOf(row), value,
                                         excerpt(column.name), fault));
        }
    }

    const Model& model_;
    Range span_;
    const DataTable& table_;
    const DataMatch& match_;
    Observations& observations_;
    bool warned_ = false;
    std::size_t early_ = 0;
    std::size_t withoutInterval_ = 0;
};

void addGroups(const Model& model, const DataTable& table,
               const std::vector<ExperimentRows>& experiments, const ObservationReader& reader,
               std::vector<bool>& used, Observations& observations) {
    const std::vector<Assignments> conditions = data::conditionsOf(model, table, experiments, used);
    for (std::size_t k = 0; k < experiments.size(); ++k) {
        observations.groups.push_back(
            {experiments[k].name, conditions[k], reader.inputsOf(experiments[k])});
    }
    addRemark(observations.remark,
              experiments.size() == 1
                  ? "There is 1 group."
                  : fmt::format("Each of {} groups has its own run.", experiments.size()));
    for (const auto& [name, value] : conditions.front()) {
        addRemark(observations.remark, fmt::format("The table sets {}{} for each.", name,
                                                   model.variableIndex(name) ? "(0)" : ""));
    }
}

}  // namespace

Observations observationsOf(const Model& model, Range span, const DataTable& table,
                            const DataMatch& match) {
    const DataColumn& timeColumn = data::soundColumn(table, match.timeColumn);
    refuseLimits(table, timeColumn, "a time must be known");
    const std::string heading = excerpt(timeColumn.name);
    const Clock clock = data::clockOf(table, match);
    ExperimentRows all{.rows = rowsByTime(clock.values)};
    if (all.rows.empty()) {
        throw InputError(fmt::format("No row has a whole time in {}.", heading));
    }
    Observations observations{.lastTime = span.low, .remark = clock.remark};
    all.times = data::placeTimes(model, span, clock, match, all.rows, observations);
    if (!std::isfinite(all.times.back())) {
        throw InputError(
            fmt::format("The times in {} lie too far apart to be worked with.", heading));
    }
    if (const std::size_t untimed = clock.values.size() - all.rows.size(); untimed > 0) {
        addRemark(observations.remark,
                  fmt::format("{} no time and {} left out.",
                              untimed == 1 ? "1 row has" : fmt::format("{} rows have", untimed),
                              untimed == 1 ? "is" : "are"));
    }
    std::vector<bool> used(table.columns.size());
    used[match.timeColumn] = used[clock.partner.value_or(match.timeColumn)] = true;
    ObservationReader reader(model, span, table, match, observations);
    for (const auto& [name, first] : match.columns) {
        reader.survey(name, all, used);
    }
    const std::vector<ExperimentRows> experiments =
        data::experimentsIn(table, match, std::move(all));
    const bool grouped = match.groupColumn || match.replicatesAreGroups;
    if (grouped) {
        addGroups(model, table, experiments, reader, used, observations);
        used[match.groupColumn.value_or(match.timeColumn)] = true;
    }
    observations.inputs = reader.inputsOf(experiments.front());
    for (const auto& [name, first] : match.columns) {
        for (std::size_t k = 0; k < experiments.size() && !model.inputIndex(name); ++k) {
            reader.addSeries(name, experiments[k], k);
        }
    }
    reader.remarkOnLeftOut();
    addRemark(observations.remark, remarkOnUnused(table, used));
    if (!observations.otherUnit.empty()) {
        addRemark(
            observations.warning,
            fmt::format("{0} counts in {1}, but the model's time is in {2}. The numbers are not "
                        "converted, so the fitted rates will be those for {1}.",
                        heading, observations.otherUnit, model.timeUnit));
    }
    addRemark(observations.warning,
              grouped ? "" : warnOfGroups(table, used, experiments.front().times));
    return observations;
}

}  // namespace meander
