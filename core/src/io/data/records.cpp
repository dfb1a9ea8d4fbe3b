#include "io/data/records.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/data/cells.h"
#include "meander/outcome.h"

namespace meander::data {
namespace {

constexpr std::size_t maximumCells = 100'000;

bool endsLine(char character) {
    return character == '\n' || character == '\r';
}

bool startsWithClock(std::string_view text) {
    return take(text, " ") && !takeDigits(text).empty() && text.starts_with(':');
}

}  // namespace

std::size_t Record::width() const {
    std::size_t count = cells.size();
    while (count > 0 && cells[count - 1].empty()) {
        --count;
    }
    return count;
}

bool RecordReader::next(Record& record) {
    while (!rest_.empty()) {
        const std::string_view start = rest_;
        record.line = line_;
        record.cells.clear();
        skipPadding();
        if (!atComment()) {
            takeCells(record.cells);
        }
        while (!atLineEnd()) {
            rest_.remove_prefix(1);
        }
        record.text = start.substr(0, start.size() - rest_.size());
        if (take(rest_, "\r\n") || take(rest_, "\n") || take(rest_, "\r")) {
            ++line_;
        }
        if (record.isComment() || record.width() > 0) {
            return true;
        }
    }
    return false;
}

bool RecordReader::endsCell(char character) const {
    return character == separator_ || endsLine(character) ||
           (separator_ == blanks && character == '\t');
}

bool RecordReader::atLineEnd() const {
    return rest_.empty() || endsLine(rest_.front());
}

/// A spreadsheet's #N/A or #REF! is a cell.
bool RecordReader::atComment() const {
    if (rest_.starts_with('#')) {
        const std::string_view word(
            rest_.begin(), std::ranges::find_if(rest_, [&](char next) { return endsCell(next); }));
        return word != "#N/A" && !(word.ends_with('!') && word.size() <= 7);
    }
    return rest_.starts_with("//") || rest_.starts_with("% ");
}

void RecordReader::skipPadding() {
    while (take(rest_, " ") || (separator_ != '\t' && take(rest_, "\t"))) {
    }
}

void RecordReader::takeCells(std::vector<std::string_view>& cells) {
    while (true) {
        if (cells.size() == maximumCells) {
            throw InputError(
                fmt::format("Line {} has more than the limit of 100,000 cells. Give each time a "
                            "row of its own.",
                            line_));
        }
        std::string_view cell;
        cells.push_back(trimmed(takeQuoted(cell) ? cell : takeBare()));
        skipPadding();
        if (atLineEnd() || (separator_ == blanks && rest_.starts_with("# "))) {
            return;
        }
        rest_.remove_prefix(separator_ == blanks ? 0 : 1);
        skipPadding();
    }
}

/// A quote that is not closed at the end of a cell is only a character.
bool RecordReader::takeQuoted(std::string_view& cell) {
    if (!rest_.starts_with('"')) {
        return false;
    }
    std::size_t close = rest_.find('"', 1);
    while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) {
        close = rest_.find('"', close + 2);
    }
    if (close == std::string_view::npos) {
        return false;
    }
    std::string_view after = rest_.substr(close + 1);
    while (separator_ != blanks && take(after, " ")) {
    }
    if (!after.empty() && !endsCell(after.front())) {
        return false;
    }
    cell = rest_.substr(1, close - 1);
    line_ += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
    rest_ = after;
    return true;
}

std::string_view RecordReader::takeBare() {
    std::size_t length = 0;
    while (length < rest_.size() &&
           (!endsCell(rest_[length]) ||
            (separator_ == blanks && length >= 6 && startsWithClock(rest_.substr(length))))) {
        ++length;
    }
    const std::string_view cell = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return cell;
}

}  // namespace meander::data
