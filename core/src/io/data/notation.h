#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "meander/data.h"

namespace meander::data {

/// What cells say about two rival ways to read them.
struct Votes {
    std::array<std::size_t, 2>
        only{};                 ///< Cells that can be read only in the one way or the other.
    std::string_view doubtful;  ///< The first cell that has two meanings.
    std::size_t line = 0;       ///< Of that cell.
};

/// What a column holds.
struct ColumnSurvey {
    std::size_t numbers = 0;
    std::size_t dates = 0;
    std::size_t texts = 0;
    std::size_t clocks = 0;
    std::size_t compactDates = 0;  ///< Numbers like 19780122.
    bool likelyTimes = false;      ///< By its name or its place.
    Votes mark;                    ///< Point, comma.
    Votes order;                   ///< Day first, month first.
    bool doubtfulComma = false;    ///< It has a number like 1,234.
    bool bareHundreds = false;     ///< It has a number like 987, which 1.234 may follow as a count.
    bool shortYears = false;

    /// An `exact` cell is a workbook's number, which says nothing of how text is written.
    void add(std::string_view cell, std::size_t line, bool exact);
    [[nodiscard]] DataColumn::Kind kind() const;
};

struct Notation {
    DataFormat::DecimalMark mark = DataFormat::DecimalMark::Point;
    DataFormat::DateOrder order = DataFormat::DateOrder::DayFirst;
    std::vector<std::string> notes;
};

/// As given, or else as most cells that can be read in only one way have it. Throws AmbiguousData.
[[nodiscard]] Notation settleNotation(std::span<const ColumnSurvey> columns, char separator,
                                      const DataFormat& given);

}  // namespace meander::data
