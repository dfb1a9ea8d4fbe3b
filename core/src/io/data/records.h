#pragma once

#include <string_view>
#include <vector>

namespace meander::data {

/// As a separator, it stands for any run of spaces and tabs.
constexpr char blanks = ' ';

/// One row of a table. Its views point into the table's text.
struct Record {
    std::size_t line = 0;
    std::string_view text;
    std::vector<std::string_view> cells;  ///< Trimmed, less their outer quotes. None in a comment.

    [[nodiscard]] bool isComment() const { return cells.empty(); }
    /// Not counting empty cells at the end.
    [[nodiscard]] std::size_t width() const;
    /// Whether one of its cells stood in quotes, with no space inside them.
    [[nodiscard]] bool quotes(std::string_view cell) const {
        return !cell.empty() && cell.data() != text.data() && *(cell.data() - 1) == '"';
    }
    /// Empty past the end.
    [[nodiscard]] std::string_view cell(std::size_t column) const {
        return column < cells.size() ? cells[column] : std::string_view();
    }
};

/// Splits text into rows and cells, and passes over rows with nothing in them.
class RecordReader {
public:
    RecordReader(std::string_view text, char separator, std::size_t firstLine = 1)
        : rest_(text), separator_(separator), line_(firstLine) {}

    /// False at the end of the text. Throws InputError for a row that is too wide.
    bool next(Record& record);
    [[nodiscard]] std::size_t bytesLeft() const { return rest_.size(); }

private:
    [[nodiscard]] bool endsCell(char character) const;
    [[nodiscard]] bool atLineEnd() const;
    [[nodiscard]] bool atComment() const;
    void skipPadding();
    void takeCells(std::vector<std::string_view>& cells);
    bool takeQuoted(std::string_view& cell);
    std::string_view takeBare();

    std::string_view rest_;
    char separator_;
    std::size_t line_;
};

}  // namespace meander::data
