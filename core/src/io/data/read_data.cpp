#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "io/data/archive.h"
#include "io/data/cells.h"
#include "io/data/dates.h"
#include "io/data/layout.h"
#include "io/data/notation.h"
#include "io/data/workbook.h"
#include "meander/data.h"
#include "model/language/text_file.h"

namespace meander {
namespace {

using namespace data;
using Kind = DataColumn::Kind;

constexpr std::size_t mostLevels = 1000;
constexpr std::size_t mostLinesNoted = 10'000;

/// The bytes as UTF-8, in `converted` if they had to be.
/// Throws InputError for anything that is not text.
std::string_view plainText(std::string_view bytes, std::string& converted) {
    if (const auto kind = language::documentKind(bytes)) {
        throw InputError(fmt::format(
            "This is {}, not plain text. Copy its table and paste it, or save it as CSV.", *kind));
    }
    std::string_view text = language::asUtf8(bytes, converted);
    if (text.ends_with('\x1A')) {  // DOS marks the end of a file so.
        text.remove_suffix(1);
    }
    const auto control = std::ranges::find_if(text, [](unsigned char byte) { return byte < '\t'; });
    if (control != text.end()) {
        throw InputError(
            fmt::format("Line {} holds a control character, so the data are binary or damaged. "
                        "Save the table as CSV in UTF-8.",
                        std::count(text.begin(), control, '\n') + 1));
    }
    return text;
}

/// Lines of one kind, of which a note names the first.
struct LineCount {
    std::size_t count = 0;
    std::size_t line = 0;
    std::string_view text;

    void add(const Record& record) {
        if (count++ == 0) {
            line = record.line;
            text = trimmed(record.text);
        }
    }
    void note(std::vector<std::string>& notes, std::string_view what) const {
        if (count > 0) {
            notes.push_back(fmt::format("Line {} {}: {}{}", line, what, excerpt(text),
                                        count > 1 ? fmt::format(" (and {} more)", count - 1) : ""));
        }
    }
};

/// Goes through the rows twice: to learn what the columns hold, and then to read them.
class TableReader {
public:
    TableReader(Layout layout, const Supervision& supervision)
        : layout_(std::move(layout)), supervision_(supervision), surveys_(layout_.headings.size()) {
        for (std::size_t i = 0; i < surveys_.size(); ++i) {
            surveys_[i].likelyTimes = i == layout_.keyColumn || namesTime(layout_.headings[i]);
        }
    }

    DataTable read(const DataFormat& format) {
        if (!forEachRecord(0, [&](const Record& record) { survey(record); })) {
            return {};
        }
        notation_ = settleNotation(surveys_, layout_.separator, format);
        makeColumns();
        if (!forEachRecord(0.5, [&](const Record& record) { keep(record); })) {
            return {};
        }
        for (DataColumn& column : table_.columns) {
            for (std::vector<double>* limits : {&column.below, &column.above}) {
                limits->resize(limits->empty() ? 0 : table_.rows, NAN);
            }
        }
        table_.notes = layout_.notes;
        table_.notes.insert(table_.notes.end(), notation_.notes.begin(), notation_.notes.end());
        comments_.note(table_.notes, "is a comment");
        shortRows_.note(table_.notes, "is short, so its last values count as missing");
        footer_.note(table_.notes, "is passed over as a footer");
        return std::move(table_);
    }

private:
    /// False if cancelled.
    template <class Visit>
    bool forEachRecord(double doneBefore, Visit visit) {
        RecordReader reader = layout_.rows();
        Record record;
        for (std::size_t count = 0; reader.next(record); ++count) {
            if (count % 4096 == 0) {
                if (supervision_.stop.stop_requested()) {
                    return false;
                }
                const double left = static_cast<double>(reader.bytesLeft()) /
                                    static_cast<double>(layout_.body.size());
                if (supervision_.progress) {
                    supervision_.progress(doneBefore + (1 - left) / 2);
                }
            }
            visit(record);
        }
        return true;
    }

    /// Such as a total or a source. It is a footer only if no data follow it.
    [[nodiscard]] bool couldBeFooter(const Record& record) const {
        const std::string_view key = record.cell(layout_.keyColumn);
        if (!key.empty() && isDigit(key.front())) {
            return false;
        }
        return std::ranges::none_of(record.cells, isValue) ||
               (!isMissing(key) && std::ranges::none_of(key, isDigit));
    }

    /// Of a workbook's numeric cell, which no notation changes.
    [[nodiscard]] std::optional<double> exactNumber(const Record& record,
                                                    std::string_view cell) const {
        return layout_.ofSheet && !record.quotes(cell) ? readNumber(cell, DecimalMark::Point)
                                                       : std::nullopt;
    }

    void survey(const Record& record) {
        if (record.isComment() || couldBeFooter(record)) {
            return;
        }
        lastLine_ = record.line;
        ++rowsExpected_;
        for (std::size_t i = 0; i < std::min(surveys_.size(), record.cells.size()); ++i) {
            const std::string_view cell = record.cells[i];
            surveys_[i].add(cell, record.line, exactNumber(record, cell).has_value());
        }
    }

    void makeColumns() {
        const auto isVacant = [&](std::size_t i) {
            return layout_.headings[i].empty() && surveys_[i].numbers + surveys_[i].dates +
                                                          surveys_[i].texts + surveys_[i].clocks ==
                                                      0;
        };
        std::size_t count = surveys_.size();
        while (count > 1 && isVacant(count - 1)) {
            --count;
        }
        if (count * rowsExpected_ > 8 * layout_.body.size() + 1'000'000) {
            throw InputError("The header has far more names than the rows have cells.");
        }
        std::set<std::string> taken;
        for (std::size_t i = 0; i < count; ++i) {
            DataColumn& column = table_.columns.emplace_back();
            column.name =
                layout_.headings[i].empty() ? fmt::format("column {}", i + 1) : layout_.headings[i];
            while (!taken.insert(column.name).second) {
                column.name += fmt::format(" (column {})", i + 1);
            }
            column.kind = surveys_[i].kind();
            column.values.reserve(column.kind == Kind::Text ? 0 : rowsExpected_);
        }
    }

    void keep(const Record& record) {
        if (record.isComment() || record.line > lastLine_) {
            (record.isComment() ? comments_ : footer_).add(record);
            return;
        }
        checkWidth(record);
        for (std::size_t i = 0; i < table_.columns.size(); ++i) {
            DataColumn& column = table_.columns[i];
            keepCell(column, record.cell(i), record);
            if (surveys_[i].texts > 0 || column.kind == Kind::Text) {
                keepLabel(i, record.cell(i));
            }
        }
        if (std::exchange(nextLine_, record.line + 1) != record.line &&
            table_.lines.size() <= mostLinesNoted) {
            table_.lines.push_back(
                {table_.rows, table_.lines.size() < mostLinesNoted ? record.line : 0});
        }
        ++table_.rows;
    }

    void keepLabel(std::size_t index, std::string_view cell) {
        DataColumn& column = table_.columns[index];
        if (column.codes.size() < table_.rows) {
            return;  // It has had too many.
        }
        if (isMissing(cell)) {
            column.codes.push_back(NAN);
            return;
        }
        const auto [entry, added] =
            codes_.try_emplace({index, std::string(cell)}, column.labels.size());
        column.codes.push_back(static_cast<double>(entry->second));
        if (added && column.labels.size() == mostLevels) {
            column.labels = {};
            column.codes = {};
        } else if (added) {
            column.labels.emplace_back(cell);
            column.levels += column.kind == Kind::Text ? 1 : 0;
        }
    }

    /// False unless the cell is a number after < or >.
    bool keepLimit(DataColumn& column, std::string_view cell) const {
        const auto [side, inclusive, rest] = limitIn(cell);
        const auto limit = side != 0 ? readNumber(rest, notation_.mark) : std::nullopt;
        if (limit) {
            std::vector<double>& limits = side < 0 ? column.below : column.above;
            limits.resize(table_.rows, NAN);
            limits.push_back(inclusive ? std::nextafter(*limit, -side * HUGE_VAL) : *limit);
        }
        return limit.has_value();
    }

    /// Between spaces, nothing shows which cell a short row lacks.
    void checkWidth(const Record& record) {
        const std::size_t columns = table_.columns.size();
        const bool isShort = record.cells.size() < columns;
        if (record.width() > columns || (isShort && layout_.separator == blanks)) {
            throw InputError(fmt::format(
                "Line {} has {} cell{}, but the table has {} columns: {}. {}", record.line,
                record.width(), record.width() == 1 ? "" : "s", columns, excerpt(record.text),
                isShort ? "Write NA for a missing value."
                        : "Give each column a name, and put quotes around a cell that holds the "
                          "separator."));
        }
        if (isShort) {
            shortRows_.add(record);
        }
    }

    void keepCell(DataColumn& column, std::string_view cell, const Record& record) const {
        if (column.firstCells.size() < 5) {
            column.firstCells.emplace_back(cell);
        }
        std::optional<double> value;
        if (column.kind == Kind::Numbers) {
            value = exactNumber(record, cell);
            value = value ? value : readNumber(cell, notation_.mark);
        } else if (column.kind == Kind::Dates) {
            const auto date = parseDate(cell, notation_.order);
            value = date ? std::optional(date->days) : std::nullopt;
        } else if (column.kind == Kind::Clock) {
            value = parseClock(cell);
        }
        const bool censored = !value && column.kind == Kind::Numbers && keepLimit(column, cell);
        if (!value && !censored && column.fault.empty() && !isMissing(cell) &&
            (column.kind != Kind::Text || !isValue(cell))) {
            column.fault = fmt::format("On line {}, {} in {} is not a {}{}.", record.line,
                                       excerpt(cell), excerpt(column.name),
                                       column.kind == Kind::Dates
                                           ? "date"
                                           : (column.kind == Kind::Clock ? "clock time" : "number"),
                                       isValue(cell) ? " in the notation of this table" : "");
        }
        if (column.kind != Kind::Text) {
            column.values.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
        }
    }

    Layout layout_;
    const Supervision& supervision_;
    std::vector<ColumnSurvey> surveys_;
    std::size_t lastLine_ = 0;
    std::size_t rowsExpected_ = 0;
    Notation notation_;
    DataTable table_;
    std::size_t nextLine_ = 0;
    std::map<std::pair<std::size_t, std::string>, std::size_t> codes_;  ///< By column and cell.
    LineCount comments_;
    LineCount shortRows_;
    LineCount footer_;
};

/// For a stage that takes the progress from `first` to `last`.
Supervision stageOf(const Supervision& whole, double first, double last) {
    return {whole.stop, [=](double done) {
                if (whole.progress) {
                    whole.progress(first + (last - first) * done);
                }
            }};
}

Layout layoutOf(const ChosenSheet& sheet) {
    try {
        return findLayout(sheet.text, true);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("Sheet {}: {}{}", excerpt(sheet.name), error.what(), sheet.others));
    }
}

DataTable readWorkbook(std::string_view bytes, const DataFormat& format,
                       const Supervision& supervision) {
    constexpr double unpacking = 0.8;
    try {
        const ChosenSheet sheet =
            chooseSheet(bytes, format.sheet, stageOf(supervision, 0, unpacking));
        DataTable table =
            TableReader(layoutOf(sheet), stageOf(supervision, unpacking, 1)).read(format);
        table.notes.insert(table.notes.begin(),
                           fmt::format("Sheet {} is read.{}", excerpt(sheet.name), sheet.others));
        table.sheets = sheet.sheets;
        table.sheet = sheet.name;
        return table;
    } catch (const ReadingCancelled&) {
        return {};
    }
}

}  // namespace

std::string DataTable::placeOf(std::size_t row) const {
    const auto after =
        std::ranges::upper_bound(lines, row, {}, [](const auto& pair) { return pair[0]; });
    if (after == lines.begin() || after[-1][1] == 0) {
        return fmt::format("row {}", row + 1);
    }
    return fmt::format("line {}", after[-1][1] + row - after[-1][0]);
}

std::string readDataFile(const std::filesystem::path& file) {
    return language::readWhole(file, 200'000'000, "table", "200 MB for data");
}

DataTable readData(std::string_view bytes, const DataFormat& format,
                   const Supervision& supervision) {
    if (mayBeWorkbook(bytes)) {
        return readWorkbook(bytes, format, supervision);
    }
    std::string converted;
    return TableReader(findLayout(plainText(bytes, converted)), supervision).read(format);
}

}  // namespace meander
