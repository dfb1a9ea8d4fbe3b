#include "cli/data_flags.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"
#include "flags/spelling.h"

namespace meander::cli {
namespace {

/// `words` are in the order of the enumeration.
template <class Choice>
std::optional<Choice> readChoice(const Request& request, const std::string& flag,
                                 std::array<std::string_view, 2> words) {
    const auto given = request.value(flag);
    if (!given) {
        return std::nullopt;
    }
    if (*given != words[0] && *given != words[1]) {
        throw InputError(
            fmt::format("{} takes {} or {}, not '{}'.", flag, words[0], words[1], *given));
    }
    return static_cast<Choice>(*given == words[0] ? 0 : 1);
}

std::string loadBytes(const Request& request) {
    if (const auto file = request.value("DATA")) {
        return readDataFile(*file);
    }
    const std::string_view sample = sampleDataOf(request.shared.model);
    if (sample.empty()) {
        throw InputError(
            "Give DATA after the model: a file with a column of times and columns of observed "
            "values.");
    }
    tell("No DATA was given, so the model's sample is used.");
    return std::string(sample);
}

std::size_t columnNamed(const DataTable& table, std::string_view heading) {
    std::vector<std::string_view> names;
    for (const DataColumn& column : table.columns) {
        if (column.name == heading) {
            return names.size();
        }
        names.emplace_back(column.name);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (heading == std::to_string(i + 1)) {
            return i;
        }
    }
    flags::refuseUnknown("column", heading, names);
}

/// Columns that the flags name take the place of all that were matched by themselves.
void chooseColumns(const Request& request, const DataTable& table, DataMatch& match) {
    if (const auto heading = request.value("--time")) {
        match.timeColumn = columnNamed(table, *heading);
    }
    std::erase_if(match.columns, [&](const auto& pair) { return pair.second == match.timeColumn; });
    if (request.value("--column")) {
        match.columns.clear();
    }
    for (const std::string& given : request.values("--column")) {
        const std::size_t equals = given.find('=');
        if (equals == std::string::npos) {
            throw InputError(fmt::format("--column takes NAME=HEADER, not '{}'.", given));
        }
        const std::size_t column = columnNamed(table, given.substr(equals + 1));
        if (column == match.timeColumn) {
            throw InputError(fmt::format(
                "The column '{}' is taken for the times. Name another with --time HEADER.",
                table.columns[column].name));
        }
        match.columns[given.substr(0, equals)] = column;
    }
}

[[noreturn]] void refuseUnmatched(const Model& model, const DataTable& table) {
    std::string names;
    std::string fault;
    for (const DataColumn& column : table.columns) {
        names += fmt::format("{}'{}'", names.empty() ? "" : ", ", column.name);
        fault = fault.empty() && !column.fault.empty() ? fmt::format(" {}", column.fault) : fault;
    }
    throw InputError(fmt::format(
        "No column matches the model. The columns are {}. Choose one with --column {}=HEADER.{}",
        names, model.variables.front().name, fault));
}

double readOrigin(const std::string& text, const DataColumn& clock, const DataFormat& format) {
    if (clock.kind != DataColumn::Kind::Dates) {
        // As a formula, 1978-01-22 would be a subtraction.
        if (text.find_first_of("-/") != std::string::npos &&
            (readDate(text, DataFormat::DateOrder::DayFirst) ||
             readDate(text, DataFormat::DateOrder::MonthFirst))) {
            throw InputError(
                fmt::format("--origin must be a number, since '{}' holds no dates.", clock.name));
        }
        return flags::readNumber("--origin", text);
    }
    const auto days = readDate(text, format.dateOrder);
    if (!days) {
        throw InputError(
            fmt::format("--origin must be a date written like 1978-01-22, since '{}' holds dates.",
                        clock.name));
    }
    return *days;
}

DataTable loadTable(const Request& request, const DataFormat& format) {
    try {
        return readData(loadBytes(request), format, ProgressLine().supervision());
    } catch (const AmbiguousData& error) {
        throw InputError(fmt::format("{} Say which with {}.", error.what(),
                                     error.doubt == AmbiguousData::Doubt::DecimalMark
                                         ? "--decimal point or --decimal comma"
                                         : "--dates day-first or --dates month-first"));
    }
}

}  // namespace

Observations loadObservations(const Request& request, const Problem& problem) {
    const Model& model = problem.system.model();
    const DataFormat format{
        readChoice<DataFormat::DecimalMark>(request, "--decimal", {"point", "comma"}),
        readChoice<DataFormat::DateOrder>(request, "--dates", {"day-first", "month-first"})};
    const bool saved = problem.data && !request.value("DATA");
    const DataTable table = saved ? *problem.data->table : loadTable(request, format);
    std::ranges::for_each(table.notes, tell);

    DataMatch match = saved ? problem.data->match : matchColumns(model, table);
    if (table.columns.size() == 2 && match.columns.size() == 1 && request.value("--time")) {
        match.columns.begin()->second =
            1 - columnNamed(table, request.value("--time").value_or(""));
    }
    chooseColumns(request, table, match);
    if (match.columns.empty()) {
        refuseUnmatched(model, table);
    }
    const DataColumn& clock = table.columns[match.timeColumn];
    if (const auto origin = request.value("--origin")) {
        match.origin = readOrigin(*origin, clock, format);
    }
    std::string used = fmt::format("{} rows: {} is '{}'", table.rows, model.timeName, clock.name);
    for (const auto& [name, column] : match.columns) {
        used += fmt::format(", {} is '{}'", name, table.columns[column].name);
    }
    Observations observations = observationsOf(
        model, saved ? problem.data->placedIn : problem.choices.conditions.span, table, match);
    tell(fmt::format("{}.{}{}", used, observations.remark.empty() ? "" : " ", observations.remark));
    return observations;
}

}  // namespace meander::cli
