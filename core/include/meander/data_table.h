#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/outcome.h"

namespace meander {

/// What a table may leave in doubt. Unset: it is told from the table, if it can be.
struct DataFormat {
    enum class DecimalMark { Point, Comma };
    enum class DateOrder { DayFirst, MonthFirst };

    std::optional<DecimalMark> decimalMark;
    std::optional<DateOrder> dateOrder;
    /// Of a workbook: a sheet's name, or else its number from 1. Empty: the first visible sheet
    /// that holds a table. Text has no sheets, and ignores this.
    std::string sheet;

    bool operator==(const DataFormat&) const = default;
};

/// The table can be read in two ways. The message gives the line, the cell and both readings.
class AmbiguousData : public InputError {
public:
    enum class Doubt { DecimalMark, DateOrder };

    AmbiguousData(Doubt about, const std::string& message) : InputError(message), doubt(about) {}

    Doubt doubt;
};

struct DataColumn {
    enum class Kind { Numbers, Dates, Text, Clock };

    std::string name;  ///< From the header, or else "column 2". No two are the same.
    Kind kind = Kind::Numbers;
    /// NaN where missing. Dates are in days since 1970, and clock times in days. Empty for text.
    std::vector<double> values;
    /// Its first bad cell, with the line and the content. That is an error once the column is used.
    std::string fault;
    std::vector<std::string> firstCells;  ///< Up to five, as they were written.
    std::size_t levels = 0;  ///< Of text: how many different cells it has, counting up to 1,000.
    /// For each row, the 50 of a cell `<50`, whose value is NaN; else NaN. Empty if there is no
    /// such cell. For `<=50` it is the next number above 50.
    std::vector<double> below;
    std::vector<double> above;  ///< The same for `>50`.
    /// The different cells of a column with some text in it, if there are at most 1,000.
    std::vector<std::string> labels;
    std::vector<double> codes;  ///< For each row, its index among those; NaN where missing.
};

struct DataTable {
    std::vector<DataColumn> columns;
    std::size_t rows = 0;
    std::vector<std::string> notes;  ///< How it was read, and what was passed over.
    /// A row and its line, wherever that does not follow on from the row before.
    std::vector<std::array<std::size_t, 2>> lines;
    std::vector<std::string> sheets;  ///< All of a workbook's, hidden ones too. Empty for text.
    std::string sheet;                ///< The one that was read. Its rows count as lines.

    /// For a message: "line 12", or "row 11" if its line is not known.
    [[nodiscard]] std::string placeOf(std::size_t row) const;
};

/// A file's bytes, up to the limit of 200 MB. Throws InputError.
[[nodiscard]] std::string readDataFile(const std::filesystem::path& file);

/// Reads a table as people save or paste one, as text or in an .xlsx workbook. If cancelled, it has
/// no columns. Throws InputError.
[[nodiscard]] DataTable readData(std::string_view bytes, const DataFormat& format = {},
                                 const Supervision& supervision = {});

/// In days since 1970. Unset if it is no date, or one that depends on an order that is not given.
[[nodiscard]] std::optional<double> readDate(std::string_view text,
                                             std::optional<DataFormat::DateOrder> order = {});

}  // namespace meander
