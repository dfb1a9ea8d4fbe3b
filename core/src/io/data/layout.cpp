#include "io/data/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "io/data/cells.h"
#include "io/data/separator.h"

namespace meander::data {
namespace {

using Records = std::span<const Record>;

/// What most rows of data look like.
struct Shape {
    std::size_t cells = 0;
    std::vector<std::size_t> valueColumns;

    template <class Test>
    [[nodiscard]] std::size_t count(const Record& record, Test test) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            valueColumns, [&](std::size_t column) { return test(record.cell(column)); }));
    }
};

bool isText(std::string_view cell) {
    return !isMissing(cell) && !isValue(cell);
}

/// A mistyped number is not one.
bool isWord(std::string_view cell) {
    return isText(cell) && !isDigit(cell.front());
}

Shape shapeOf(Records records) {
    std::map<std::size_t, std::size_t> rowsByCells;
    std::map<std::size_t, int> valuesLessTexts;
    for (const Record& record : records) {
        if (record.cells.size() > 1 && std::ranges::any_of(record.cells, isValue)) {
            ++rowsByCells[record.cells.size()];
            for (std::size_t i = 0; i < record.cells.size(); ++i) {
                if (!isMissing(record.cells[i])) {
                    valuesLessTexts[i] += isValue(record.cells[i]) ? 2 : -1;
                }
            }
        }
    }
    Shape shape;
    std::size_t most = 0;
    for (const auto& [cells, rows] : rowsByCells) {
        shape.cells = rows >= most ? cells : shape.cells;
        most = std::max(most, rows);
    }
    for (const auto& [column, balance] : valuesLessTexts) {
        if (balance > 0 && column < shape.cells) {
            shape.valueColumns.push_back(column);
        }
    }
    return shape;
}

bool couldBeHeader(const Record& record, const Shape& shape) {
    const auto words = static_cast<std::size_t>(std::ranges::count_if(record.cells, isWord));
    return record.cells.size() > 1 && shape.count(record, isValue) == 0 && words > 0 &&
           (words > 1 || record.cells.front().empty() || shape.count(record, isMissing) == 0);
}

/// Such as a row of units.
bool qualifies(const Record& lower, const Record& upper) {
    const auto bracketed = [](std::string_view cell) { return plainName(cell).empty(); };
    const auto namesNoUnit = [](std::string_view cell) {
        return cell == "t" || plainName(cell) == "time";
    };
    return upper.width() >= lower.width() && std::ranges::none_of(lower.cells, namesNoUnit) &&
           (std::ranges::all_of(lower.cells, bracketed) ||
            (upper.cells.size() == lower.cells.size() &&
             std::ranges::any_of(upper.cells, namesTime)));
}

/// Aligned headings may have single spaces within them, or units after them.
std::vector<std::string_view> spacedHeadings(std::string_view line, std::size_t wanted) {
    for (const bool atUnits : {false, true}) {
        std::vector<std::string_view> headings;
        for (std::size_t start = 0, i = 0; i <= line.size(); ++i) {
            const std::string_view rest = line.substr(i);
            const bool gap = atUnits ? rest.starts_with(' ') && !rest.starts_with(" (") &&
                                           !rest.starts_with(" [")
                                     : rest.starts_with("  ");
            if (rest.empty() || rest.starts_with('\t') || gap) {
                headings.push_back(trimmed(line.substr(start, i - start)));
                start = i;
            }
        }
        std::erase(headings, "");
        if (headings.size() == wanted) {
            return headings;
        }
    }
    return {};
}

std::string headingText(std::string_view cell) {
    std::string heading;
    while (!cell.empty()) {
        if (take(cell, "\"\"")) {
            heading += '"';
        } else if (take(cell, "\r\n") || take(cell, "\n") || take(cell, "\u00A0")) {
            heading += ' ';
        } else {
            heading += cell.front();
            cell.remove_prefix(1);
        }
    }
    return heading;
}

/// R writes its row names in quotes, or numbers the rows from 1.
bool startsWithRowName(const Record& row, char separator) {
    return row.text.starts_with('"') || !readNumber(row.cell(0), DecimalMark::Point) ||
           (row.cell(0) == "1" && separator != ',');
}

void nameColumns(Layout& layout, const Record& header, const Record& firstRow, const Shape& shape) {
    std::vector<std::string_view> cells = header.cells;
    if (cells.size() != shape.cells && (layout.separator == blanks || layout.separator == '\t')) {
        for (const auto& other : {spacedHeadings(header.text, shape.cells),
                                  firstRecords(header.text, blanks).at(0).cells}) {
            const bool helps = cells.size() < shape.cells ? !firstRow.text.starts_with('"')
                                                          : layout.separator == blanks;
            cells =
                other.size() == shape.cells && cells.size() != shape.cells && helps ? other : cells;
        }
    }
    layout.headings.clear();
    if (cells.size() + 1 == firstRow.width() && firstRow.cells.size() == shape.cells &&
        startsWithRowName(firstRow, layout.separator)) {
        layout.headings.emplace_back();
        layout.notes.emplace_back(
            "The header is one name short, so the first column is taken to hold row names.");
    }
    std::ranges::transform(cells, std::back_inserter(layout.headings), headingText);
}

/// NumPy and gnuplot put the header in a comment.
std::optional<Record> headerInComment(const Record& comment, char separator, const Shape& shape) {
    const std::string_view text = comment.text.substr(
        std::min(comment.text.find_first_not_of("#%/ \t"), comment.text.size()));
    Record header;
    if (comment.isComment() && RecordReader(text, separator, comment.line).next(header) &&
        header.cells.size() == shape.cells && couldBeHeader(header, shape)) {
        return header;
    }
    return std::nullopt;
}

void notePreamble(Layout& layout, Records preamble, std::size_t headerLine) {
    std::size_t passed = 0;
    for (const Record& record : preamble) {
        if (record.line != headerLine && ++passed <= 3) {
            layout.notes.push_back(fmt::format("Line {} is passed over: {}", record.line,
                                               excerpt(trimmed(record.text))));
        }
    }
    if (passed > 3) {
        layout.notes.push_back(
            fmt::format("In all, {} lines above the data are passed over.", passed));
    }
}

/// The header is the last row of words above the first sound row of data. Whatever lies between
/// them is data, so that its bad cells are reported. Returns the header and the first row's index.
std::pair<std::optional<Record>, std::size_t> findHeader(Records records, char separator,
                                                         const Shape& shape) {
    const auto holdsValue = [&](const Record& record) {
        return record.cells.size() > 1 && shape.count(record, isValue) > 0;
    };
    const auto first = std::ranges::find_if(records, holdsValue);
    const auto sound = std::find_if(first, records.end(), [&](const Record& record) {
        return holdsValue(record) && shape.count(record, isText) == 0 && record.width() > 1;
    });
    for (auto row = sound == records.end() ? first : sound; row != records.begin(); --row) {
        if (const auto header = row - 1; couldBeHeader(*header, shape)) {
            const bool second = header != records.begin() && couldBeHeader(header[-1], shape) &&
                                qualifies(*header, header[-1]);
            const auto body = std::find_if(row, records.end(), [](const Record& record) {
                return record.text.find_first_not_of("-=+|: \t") != std::string_view::npos &&
                       !record.isComment();
            });
            return {second ? header[-1] : *header, body - records.begin()};
        }
    }
    // Among spaces, a title with a number in it comes apart like a row.
    const auto body = std::find_if(first, sound, [&](const Record& record) {
        return holdsValue(record) && (separator != blanks || record.cells.size() == shape.cells ||
                                      !isWord(record.cell(0)));
    });
    return {body == records.begin() ? std::nullopt : headerInComment(body[-1], separator, shape),
            (body == records.end() ? first : body) - records.begin()};
}

}  // namespace

Layout findLayout(std::string_view text, bool ofSheet) {
    Layout layout{.separator = ofSheet ? '\t' : findSeparator(text), .ofSheet = ofSheet};
    const std::vector<Record> records = firstRecords(text, layout.separator);
    const Shape shape = shapeOf(records);
    if (shape.valueColumns.empty()) {
        throw InputError(fmt::format(
            "There is no table here. It needs a column of times and a column of numbers{}.",
            ofSheet ? "" : ", separated by commas, semicolons, tabs or spaces"));
    }
    const auto [header, first] = findHeader(records, layout.separator, shape);
    const Record& firstRow = records.at(first);
    layout.keyColumn = shape.valueColumns.front();
    layout.body = text.substr(static_cast<std::size_t>(firstRow.text.data() - text.data()));
    layout.firstLine = firstRow.line;
    layout.notes.push_back(fmt::format(
        "{}, and {}.",
        ofSheet ? "Lines are the sheet's rows"
                : fmt::format("Columns are separated by {}", separatorName(layout.separator)),
        header ? fmt::format("line {} names {}", header->line, ofSheet ? "the columns" : "them")
               : "there is no header"));
    layout.headings.resize(shape.cells);
    if (header) {
        nameColumns(layout, *header, firstRow, shape);
    }
    notePreamble(layout, Records(records).first(first), header ? header->line : 0);
    return layout;
}

}  // namespace meander::data
