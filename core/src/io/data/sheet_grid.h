#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace meander::data {

/// Many short texts in one block.
class TextList {
public:
    /// Throws InputError past 20 million texts or 200 MB.
    void add(std::string_view text);
    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    [[nodiscard]] std::string_view operator[](std::size_t index) const;

private:
    std::string joined_;
    std::vector<std::uint32_t> ends_;
};

/// Both count from 1.
struct CellPlace {
    std::uint32_t row = 0;
    std::uint32_t column = 0;

    auto operator<=>(const CellPlace&) const = default;
    /// Such as B7.
    [[nodiscard]] std::string name() const;
};

constexpr CellPlace lastCellPlace{1'048'576, 16'384};

/// The cells of a sheet that hold something. Members throw InputError.
class SheetGrid {
public:
    /// Cells come in the order of reading, and no further out than lastCellPlace.
    void addValue(CellPlace place, std::string_view value);
    /// Text that looks like a number is put in quotes, since its notation may be in doubt.
    void addText(CellPlace place, std::string_view text);

    /// Separated by tabs, with a line for each row. Columns with nothing in them are left out.
    [[nodiscard]] std::string text() const;

private:
    std::vector<CellPlace> places_;
    TextList cells_;
};

}  // namespace meander::data
