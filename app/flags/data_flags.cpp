#include "flags/data_flags.h"

#include <fmt/format.h>

#include <algorithm>

#include "flags/choices.h"
#include "flags/spelling.h"
#include "io/data/clock.h"
#include "io/data/dates.h"

namespace meander::flags {
namespace {

/// `words` are in the order of the enumeration.
template <class Choice>
std::optional<Choice> readChoice(const std::optional<std::string>& given, std::string_view flag,
                                 std::array<std::string_view, 2> words) {
    if (!given) {
        return std::nullopt;
    }
    if (*given != words[0] && *given != words[1]) {
        throw InputError(
            fmt::format("{} takes {} or {}, not '{}'.", flag, words[0], words[1], *given));
    }
    return static_cast<Choice>(*given == words[0] ? 0 : 1);
}

std::string loadBytes(const Flags& flags) {
    if (flags.data.file) {
        return readDataFile(*flags.data.file);
    }
    const std::string_view sample = sampleDataOf(flags.model);
    if (sample.empty()) {
        throw InputError(
            "Give DATA after the model: a file with a column of times and columns of observed "
            "values.");
    }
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
    refuseUnknown("column", heading, names);
}

/// Columns that the flags name take the place of all the observed ones that were matched by
/// themselves. An input's takes the place of only its own.
void chooseColumns(const DataFlags& flags, const Model& model, const DataTable& table,
                   DataMatch& match) {
    if (flags.time) {
        match.timeColumn = columnNamed(table, *flags.time);
    }
    if (flags.group) {
        match.groupColumn = columnNamed(table, *flags.group);
    }
    if (match.groupColumn == match.timeColumn) {
        throw InputError(
            fmt::format("The column '{}' is taken for the times. Name another with --time HEADER.",
                        table.columns[match.timeColumn].name));
    }
    match.replicatesAreGroups = !match.groupColumn && (flags.wide || match.replicatesAreGroups);
    const auto isReplaced = [&](const auto& entry) {
        return std::ranges::any_of(flags.columns, [&](const std::string& given) {
            const std::string name = given.substr(0, given.find('='));
            return name == entry.first ||
                   !(model.inputIndex(name) || model.inputIndex(entry.first));
        });
    };
    std::erase_if(match.columns, [&](const auto& pair) {
        return pair.second == match.timeColumn || isReplaced(pair);
    });
    std::erase_if(match.replicates, isReplaced);
    for (auto& [name, columns] : match.replicates) {
        std::erase(columns, match.timeColumn);
    }
    for (const std::string& given : flags.columns) {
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
        const std::string name = given.substr(0, equals);
        if (const auto [first, isFirst] = match.columns.emplace(name, column);
            !isFirst && first->second != column &&
            std::ranges::count(match.replicates[name], column) == 0) {
            match.replicates[name].push_back(column);
        }
    }
}

[[noreturn]] void refuseUnmatched(std::string_view subject, const std::string& wanted,
                                  const DataTable& table) {
    std::string names;
    std::string fault;
    for (const DataColumn& column : table.columns) {
        names += fmt::format("{}'{}'", names.empty() ? "" : ", ", column.name);
        fault = fault.empty() && !column.fault.empty() &&
                        (column.kind != DataColumn::Kind::Text || column.levels * 2 > table.rows)
                    ? fmt::format(" {}", column.fault)
                    : fault;
    }
    throw InputError(fmt::format(
        "No column matches {}. The columns are {}. Choose one with --column {}=HEADER.{}", subject,
        names, wanted, fault));
}

double readOrigin(const std::string& text, const DataColumn& clock, bool dated,
                  const DataFormat& format) {
    if (clock.kind == DataColumn::Kind::Clock) {
        if (const auto time = data::parseClock(text)) {
            return *time;
        }
        throw InputError(fmt::format(
            "--origin must be a time written like 9:30, since '{}' holds such times.", clock.name));
    }
    if (!dated) {
        // As a formula, 1978-01-22 would be a subtraction.
        if (text.find_first_of("-/") != std::string::npos &&
            (readDate(text, DataFormat::DateOrder::DayFirst) ||
             readDate(text, DataFormat::DateOrder::MonthFirst))) {
            throw InputError(
                fmt::format("--origin must be a number, since '{}' holds no dates.", clock.name));
        }
        return readNumber("--origin", text);
    }
    const auto days = readDate(text, format.dateOrder);
    if (!days) {
        throw InputError(fmt::format(
            "--origin must be a date written like 1978-01-22 or 1978-W04, since '{}' holds dates.",
            clock.name));
    }
    return *days;
}

DataTable loadTable(const Flags& flags, const DataFormat& format, const Supervision& supervision) {
    try {
        return readData(loadBytes(flags), format, supervision);
    } catch (const AmbiguousData& error) {
        throw InputError(fmt::format("{} Say which with {}.", error.what(),
                                     error.doubt == AmbiguousData::Doubt::DecimalMark
                                         ? "--decimal point or --decimal comma"
                                         : "--dates day-first or --dates month-first"));
    }
}

}  // namespace

std::shared_ptr<const MatchedData> loadData(const Flags& flags, const Setup& setup, DataUse use,
                                            const std::function<void(std::string_view)>& tell,
                                            const Supervision& supervision) {
    const Model& model = setup.model();
    const DataFlags& given = flags.data;
    const DataFormat format{
        readChoice<DataFormat::DecimalMark>(given.decimal, "--decimal", {"point", "comma"}),
        readChoice<DataFormat::DateOrder>(given.dates, "--dates", {"day-first", "month-first"}),
        given.sheet.value_or("")};
    const auto saved = setup.data && !given.file ? setup.data->matched : nullptr;
    const auto read =
        saved ? saved->table
              : std::make_shared<const DataTable>(loadTable(flags, format, supervision));
    if (!saved && !given.file) {
        tell("No DATA was given, so the model's sample is used.");
    }
    const DataTable& table = *read;
    std::ranges::for_each(table.notes, tell);
    if (given.sheet && table.sheets.empty()) {
        tell("--sheet has no effect, since the table is not read from a workbook.");
    }

    DataMatch match =
        saved ? saved->match
              : matchColumns(
                    model, table,
                    given.group ? std::optional(columnNamed(table, *given.group)) : std::nullopt);
    if (given.time && table.columns.size() == 2 && match.columns.size() == 1) {
        match.columns.begin()->second = 1 - columnNamed(table, *given.time);
    }
    chooseColumns(given, model, table, match);
    const auto isObserved = [&](const auto& entry) { return !model.inputIndex(entry.first); };
    for (const Input& input : model.inputs) {
        if (use != DataUse::Any && (input.drivesRun || use == DataUse::Observations) &&
            !match.columns.contains(input.name)) {
            refuseUnmatched("the input " + input.name, input.name, table);
        }
    }
    if (use == DataUse::Observations && std::ranges::none_of(match.columns, isObserved)) {
        refuseUnmatched(
            "the model",
            model.observed.empty() ? model.variables.front().name : model.observed.front().name,
            table);
    }
    const DataColumn& clock = table.columns[match.timeColumn];
    if (given.origin) {
        match.origin =
            readOrigin(*given.origin, clock,
                       data::clockOf(table, match).kind == data::Clock::Kind::Calendar, format);
    }
    if (use == DataUse::Inputs) {
        std::erase_if(match.columns, isObserved);
    }
    std::string used = fmt::format("{} rows: {} is '{}'", table.rows, model.timeName, clock.name);
    for (const auto& [name, column] : match.columns) {
        used += fmt::format(", {} is '{}'", name, table.columns[column].name);
    }
    auto matched = matchData(model, saved ? saved->placedIn : setup.span(), read, match);
    if (!matched->trouble.empty() && use != DataUse::Any) {
        throw InputError(matched->trouble);
    }
    const std::string& remark = matched->observations.remark;
    tell(fmt::format("{}.{}{}", used, remark.empty() ? "" : " ", remark));
    if (!matched->observations.warning.empty()) {
        tell(matched->observations.warning);
    }
    return matched;
}

}  // namespace meander::flags
