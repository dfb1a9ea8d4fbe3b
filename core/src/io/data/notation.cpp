#include "io/data/notation.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/data/cells.h"
#include "io/data/dates.h"

namespace meander::data {
namespace {

using Kind = DataColumn::Kind;
using Readings = std::array<std::optional<double>, 2>;

Readings numberReadings(std::string_view cell) {
    return {readNumber(cell, DecimalMark::Point), readNumber(cell, DecimalMark::Comma)};
}

Readings dateReadings(std::string_view cell, bool& shortYear) {
    Readings readings;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst}) {
        if (const auto date = parseDate(cell, order)) {
            readings[order == DateOrder::DayFirst ? 0 : 1] = date->days;
            shortYear |= date->shortYear;
        }
    }
    return readings;
}

/// False if there is no reading at all.
bool weigh(Votes& votes, const Readings& readings, std::string_view cell, std::size_t line) {
    if (readings[0].has_value() != readings[1].has_value()) {
        ++votes.only[readings[0] ? 0 : 1];
    } else if (readings[0] != readings[1] && votes.doubtful.empty()) {
        votes.doubtful = cell;
        votes.line = line;
    }
    return readings[0] || readings[1];
}

Votes pooled(std::span<const ColumnSurvey> columns, Kind kind, Votes ColumnSurvey::*which) {
    Votes all;
    for (const ColumnSurvey& column : columns) {
        if (column.kind() != kind) {
            continue;
        }
        const Votes& own = column.*which;
        all.only = {all.only[0] + own.only[0], all.only[1] + own.only[1]};
        if (!own.doubtful.empty() && (all.doubtful.empty() || own.line < all.line)) {
            all.doubtful = own.doubtful;
            all.line = own.line;
        }
    }
    return all;
}

bool leavesDoubt(const Votes& votes) {
    return !votes.doubtful.empty() && votes.only[0] == votes.only[1];
}

/// 1.234 is taken at its word unless something hints at the continental notation.
bool hintsAtCommas(std::span<const ColumnSurvey> columns, char separator) {
    return separator == ';' || std::ranges::any_of(columns, [&](const ColumnSurvey& column) {
               const bool likeCounts =
                   separator != ',' && column.bareHundreds && !column.mark.doubtful.empty();
               return column.kind() == Kind::Numbers &&
                      (column.doubtfulComma || column.mark.only[1] > 0 || likeCounts);
           });
}

DecimalMark settleMark(const Votes& votes, bool commasLikely) {
    if (leavesDoubt(votes) && commasLikely) {
        const Readings readings = numberReadings(votes.doubtful);
        throw AmbiguousData(
            AmbiguousData::Doubt::DecimalMark,
            fmt::format("On line {}, {} is {} with a decimal point, or {} with a decimal comma.",
                        votes.line, excerpt(votes.doubtful), readings[0].value_or(0),
                        readings[1].value_or(0)));
    }
    return votes.only[1] > votes.only[0] ? DecimalMark::Comma : DecimalMark::Point;
}

DateOrder settleOrder(const Votes& votes) {
    if (leavesDoubt(votes)) {
        bool shortYear = false;
        const Readings readings = dateReadings(votes.doubtful, shortYear);
        throw AmbiguousData(
            AmbiguousData::Doubt::DateOrder,
            fmt::format("On line {}, {} is {} with the day first, or {} with the month first.",
                        votes.line, excerpt(votes.doubtful), dateText(readings[0].value_or(0)),
                        dateText(readings[1].value_or(0))));
    }
    return votes.only[1] > votes.only[0] ? DateOrder::MonthFirst : DateOrder::DayFirst;
}

}  // namespace

void ColumnSurvey::add(std::string_view cell, std::size_t line, bool exact) {
    if (isMissing(cell)) {
        return;
    }
    if (std::ranges::all_of(cell, isDigit)) {
        ++numbers;
        bareHundreds |= cell.size() == 3;
        compactDates +=
            likelyTimes && cell.size() == 8 && parseDate(cell, DateOrder::DayFirst) ? 1 : 0;
    } else if (exact) {
        ++numbers;
    } else if (const Readings readings = numberReadings(limitIn(cell).rest);
               weigh(mark, readings, cell, line)) {
        ++numbers;
        doubtfulComma |= readings[0] && readings[1] && cell.find(',') != std::string_view::npos;
    } else if (parseClock(cell)) {
        ++clocks;
    } else {
        ++(weigh(order, dateReadings(cell, shortYears), cell, line) ? dates : texts);
    }
}

DataColumn::Kind ColumnSurvey::kind() const {
    if (clocks > texts + numbers + dates) {
        return Kind::Clock;
    }
    if (texts > numbers + dates || numbers + dates == 0) {
        return Kind::Text;
    }
    return dates > numbers || (compactDates == numbers && numbers > 1) ? Kind::Dates
                                                                       : Kind::Numbers;
}

Notation settleNotation(std::span<const ColumnSurvey> columns, char separator,
                        const DataFormat& given) {
    const Votes marks = pooled(columns, Kind::Numbers, &ColumnSurvey::mark);
    const Votes orders = pooled(columns, Kind::Dates, &ColumnSurvey::order);
    Notation notation;
    notation.mark = given.decimalMark ? *given.decimalMark
                                      : settleMark(marks, hintsAtCommas(columns, separator));
    notation.order = given.dateOrder ? *given.dateOrder : settleOrder(orders);
    if (notation.mark == DecimalMark::Comma) {
        notation.notes.emplace_back("Numbers have a decimal comma.");
    } else if (std::ranges::any_of(columns, &ColumnSurvey::doubtfulComma)) {
        notation.notes.emplace_back("Commas within numbers separate thousands.");
    }
    if (orders.only[0] + orders.only[1] > 0 || !orders.doubtful.empty()) {
        notation.notes.push_back(fmt::format(
            "Dates have the {} first.", notation.order == DateOrder::DayFirst ? "day" : "month"));
    }
    if (std::ranges::any_of(columns, &ColumnSurvey::shortYears)) {
        notation.notes.emplace_back("Years of two digits are taken to lie between 1930 and 2029.");
    }
    return notation;
}

}  // namespace meander::data
