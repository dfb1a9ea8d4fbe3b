#include "io/data/sheet_grid.h"

#include <algorithm>
#include <numeric>

#include "io/data/archive.h"
#include "io/data/cells.h"

namespace meander::data {
namespace {

constexpr std::size_t mostSheetCells = 20'000'000;

void checkCellCount(std::size_t count) {
    if (count > mostSheetCells) {
        refuseLargeWorkbook("20 million cells in a sheet, counting gaps in its rows and columns");
    }
}

bool opensComment(std::string_view cell) {
    return cell.starts_with('#') || cell.starts_with("//") || cell.starts_with("% ");
}

void appendQuoted(std::string& text, std::string_view cell) {
    text += '"';
    for (const char letter : cell) {
        text.append(letter == '"' ? 2 : 1, letter);
    }
    text += '"';
}

}  // namespace

void TextList::add(std::string_view text) {
    checkCellCount(ends_.size() + 1);
    if (joined_.size() + text.size() > 200'000'000) {
        refuseLargeWorkbook("200 MB of text");
    }
    joined_ += text;
    ends_.push_back(static_cast<std::uint32_t>(joined_.size()));
}

std::string_view TextList::operator[](std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : ends_[index - 1];
    return std::string_view(joined_).substr(start, ends_[index] - start);
}

std::string CellPlace::name() const {
    std::string letters;
    for (std::uint32_t rest = column; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters + std::to_string(row);
}

void SheetGrid::addValue(CellPlace place, std::string_view value) {
    if (!places_.empty() && place <= places_.back()) {
        refuseDamagedWorkbook("cell " + place.name() + " is out of order");
    }
    cells_.add(value);
    places_.push_back(place);
}

void SheetGrid::addText(CellPlace place, std::string_view text) {
    std::string line;
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) >= ' ') {
            line += letter;
        } else if (!line.ends_with(' ')) {
            line += ' ';
        }
    }
    const std::string_view cell = trimmed(line);
    if (cell.starts_with('"') || readNumber(cell, DecimalMark::Point)) {
        std::string quoted;
        appendQuoted(quoted, cell);
        addValue(place, quoted);
    } else if (!cell.empty()) {
        addValue(place, cell);
    }
}

std::string SheetGrid::text() const {
    std::vector<std::size_t> usedUpTo(lastCellPlace.column + 1);
    std::size_t rows = 0;
    for (std::size_t i = 0; i < places_.size(); ++i) {
        usedUpTo[places_[i].column] = 1;
        rows += i == 0 || places_[i].row != places_[i - 1].row ? 1 : 0;
    }
    std::partial_sum(usedUpTo.begin(), usedUpTo.end(), usedUpTo.begin());
    checkCellCount(rows * usedUpTo.back());

    std::string text;
    CellPlace written{1, 1};
    for (std::size_t i = 0; i < places_.size(); ++i) {
        const auto [row, column] = places_[i];
        const bool first = i == 0 || row != written.row;
        const bool last = i + 1 == places_.size() || places_[i + 1].row != row;
        text.append(row - written.row, '\n');
        text.append(usedUpTo[column] - (first ? 1 : usedUpTo[written.column]), '\t');
        // Beside other cells it is a heading or a label, such as "# of cases".
        if (first && !last && opensComment(cells_[i])) {
            appendQuoted(text, cells_[i]);
        } else {
            text += cells_[i];
        }
        text.append(last ? usedUpTo.back() - usedUpTo[column] : 0, '\t');
        written = places_[i];
    }
    return text;
}

}  // namespace meander::data
