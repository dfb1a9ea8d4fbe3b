#include "io/data/experiments.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/data/cells.h"
#include "io/data/dates.h"

namespace meander::data {
namespace {

constexpr std::size_t mostExperiments = 1000;

std::vector<ExperimentRows> byColumns(const DataTable& table, const DataMatch& match,
                                      const ExperimentRows& all) {
    std::vector<std::size_t> widest;
    for (const auto& [name, first] : match.columns) {
        const std::vector<std::size_t> columns = columnsOf(match, name);
        if (columns.size() > 1 && widest.size() > 1 && columns.size() != widest.size()) {
            throw InputError(
                fmt::format("{} has {} columns and another name has {}, so they cannot "
                            "be paired as experiments.",
                            name, columns.size(), widest.size()));
        }
        widest = columns.size() > widest.size() ? columns : widest;
    }
    if (widest.size() < 2) {
        throw InputError(
            "There is only one experiment: no name has several columns, and no "
            "column was chosen to tell the groups.");
    }
    std::vector<ExperimentRows> experiments(widest.size(), all);
    for (std::size_t k = 0; k < widest.size(); ++k) {
        experiments[k].name = soundColumn(table, widest[k]).name;
        experiments[k].replicate = k;
    }
    return experiments;
}

/// Labels come in the order in which the table first has them, and numbers in their own.
std::vector<ExperimentRows> byRows(const DataTable& table, std::size_t index,
                                   const ExperimentRows& all) {
    const bool labelled = index < table.columns.size() && !table.columns[index].codes.empty();
    const bool text =
        index < table.columns.size() && table.columns[index].kind == DataColumn::Kind::Text;
    const DataColumn& column = labelled || text ? table.columns[index] : soundColumn(table, index);
    if (text && !labelled && column.levels < mostExperiments) {
        throw InputError(fmt::format("The names in {} were not kept. Open the table again.",
                                     excerpt(column.name)));
    }
    std::map<double, ExperimentRows> found;
    for (std::size_t i = 0; i < all.rows.size() && (labelled || !text); ++i) {
        const double key = (labelled ? column.codes : column.values)[all.rows[i]];
        if (std::isnan(key)) {
            throw InputError(fmt::format("On {}, {} is blank, so the row belongs to no group.",
                                         table.placeOf(all.rows[i]), excerpt(column.name)));
        }
        found[key].rows.push_back(all.rows[i]);
        found[key].times.push_back(all.times[i]);
    }
    if (found.empty() || found.size() > mostExperiments) {
        throw InputError(
            fmt::format("{} names more than the limit of 1,000 groups.", excerpt(column.name)));
    }
    std::vector<ExperimentRows> experiments;
    for (auto& [key, experiment] : found) {
        experiment.name = labelled ? column.labels[static_cast<std::size_t>(key)]
                          : column.kind == DataColumn::Kind::Dates ? dateText(key)
                                                                   : fmt::format("{}", key);
        if (experiment.rows.size() == 1) {
            throw InputError(fmt::format(
                "The group {} has only one row, on {}. Check its spelling in {}, or remove the "
                "row.",
                excerpt(experiment.name), table.placeOf(experiment.rows[0]), excerpt(column.name)));
        }
        experiments.push_back(std::move(experiment));
    }
    return experiments;
}

}  // namespace

const DataColumn& soundColumn(const DataTable& table, std::size_t index) {
    if (index >= table.columns.size()) {
        throw InputError(fmt::format("The table has no column {}.", index + 1));
    }
    const DataColumn& column = table.columns[index];
    if (!column.fault.empty()) {
        throw InputError(column.fault);
    }
    if (std::ranges::all_of(column.values, [](double value) { return std::isnan(value); }) &&
        column.below.empty() && column.above.empty()) {
        throw InputError(fmt::format("The column {} holds no numbers.", excerpt(column.name)));
    }
    return column;
}

std::vector<std::size_t> columnsOf(const DataMatch& match, const std::string& name) {
    std::vector<std::size_t> indices{match.columns.at(name)};
    if (const auto further = match.replicates.find(name); further != match.replicates.end()) {
        indices.insert(indices.end(), further->second.begin(), further->second.end());
    }
    return indices;
}

std::size_t levelsOf(const DataTable& table, const DataColumn& column) {
    std::set<double> values;
    for (std::size_t row = 0; row < column.values.size() && 2 * values.size() <= table.rows &&
                              values.size() <= mostExperiments;
         ++row) {
        values.insert(std::isnan(column.values[row]) ? HUGE_VAL : column.values[row]);
    }
    return std::max({column.levels, column.labels.size(), values.size()});
}

std::vector<std::size_t> likelyGroupColumns(const DataTable& table, const DataMatch& match) {
    constexpr std::size_t mostLookedAt = 200;
    // With no time twice, a column of few numbers is more likely one of small counts.
    std::vector<double> times = table.columns[match.timeColumn].values;
    std::erase_if(times, [](double time) { return std::isnan(time); });
    std::ranges::sort(times);
    const bool repeats = std::ranges::adjacent_find(times) != times.end();
    std::vector<std::size_t> likely;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const DataColumn& column = table.columns[i];
        const bool eligible =
            i < mostLookedAt && i != match.timeColumn && (repeats || !column.labels.empty());
        const std::size_t levels = eligible ? levelsOf(table, column) : 0;
        if (i == match.groupColumn ||
            (levels > 1 && 2 * levels <= table.rows && levels <= mostExperiments)) {
            likely.push_back(i);
        }
    }
    return likely;
}

std::vector<ExperimentRows> experimentsIn(const DataTable& table, const DataMatch& match,
                                          ExperimentRows all) {
    if (match.groupColumn) {
        return byRows(table, *match.groupColumn, all);
    }
    if (match.replicatesAreGroups) {
        return byColumns(table, match, all);
    }
    std::vector<ExperimentRows> one;
    one.push_back(std::move(all));
    return one;
}

std::optional<std::string> valueSetBy(const Model& model, const std::string& heading) {
    if (heading.ends_with("(0)") && model.variableIndex(heading.substr(0, heading.size() - 3))) {
        return heading.substr(0, heading.size() - 3);
    }
    if (model.parameterIndex(heading)) {
        return heading;
    }
    const auto alike = std::ranges::find_if(model.parameters, [&](const Parameter& parameter) {
        return parameter.name.size() > 2 && plainName(parameter.name) == plainName(heading);
    });
    return alike == model.parameters.end() ? std::nullopt : std::optional(alike->name);
}

std::vector<Assignments> conditionsOf(const Model& model, const DataTable& table,
                                      const std::vector<ExperimentRows>& experiments,
                                      std::vector<bool>& used) {
    std::vector<Assignments> conditions(experiments.size());
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const std::string& heading = table.columns[i].name;
        const std::string name = valueSetBy(model, heading).value_or("");
        if (used[i] || name.empty()) {
            continue;
        }
        const std::vector<double>& values = soundColumn(table, i).values;
        for (std::size_t k = 0; k < experiments.size(); ++k) {
            for (const std::size_t row : experiments[k].rows) {
                if (!std::isnan(values[row]) &&
                    conditions[k].emplace(name, values[row]).first->second != values[row]) {
                    throw InputError(fmt::format(
                        "On {}, {} changes within the group {}, so it cannot set {}. For a value "
                        "that changes with time, write: input {}",
                        table.placeOf(row), excerpt(heading), excerpt(experiments[k].name), name,
                        name));
                }
            }
            if (!conditions[k].contains(name)) {
                throw InputError(fmt::format("From {}, the group {} has no value of {}.",
                                             table.placeOf(experiments[k].rows[0]),
                                             excerpt(experiments[k].name), excerpt(heading)));
            }
        }
        used[i] = true;
    }
    return conditions;
}

InputTable inputTableOf(const Input& input, const DataTable& table, std::size_t column,
                        const ExperimentRows& experiment) {
    const DataColumn& cells = table.columns[column];
    InputTable made;
    for (std::size_t i = 0; i < experiment.rows.size(); ++i) {
        const std::size_t row = experiment.rows[i];
        const double value = cells.values[row];
        const bool repeats = !made.times.empty() && made.times.back() == experiment.times[i];
        if (input.drivesRun && std::isnan(value)) {
            throw InputError(
                fmt::format("On {}, the input {} has a gap. Fill in {}, or remove the row.",
                            table.placeOf(row), input.name, excerpt(cells.name)));
        }
        if (input.drivesRun && repeats && value != made.values.back()) {
            throw InputError(fmt::format(
                "On {}, the input {} has a second value for the same time. If the table holds "
                "several experiments, choose the column that tells the groups.",
                table.placeOf(row), input.name));
        }
        if (!repeats && !std::isnan(value)) {
            made.times.push_back(experiment.times[i]);
            made.values.push_back(value);
        }
    }
    return made;
}

}  // namespace meander::data
