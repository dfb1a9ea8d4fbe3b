#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/data/archive.h"
#include "io/data/number_formats.h"
#include "io/data/sheet_grid.h"

namespace meander::data {

/// What the cells of all a workbook's sheets refer to.
struct CellContext {
    TextList strings;
    std::vector<Shown> styles;
    bool from1904 = false;
    bool awaitsCalculation = false;  ///< Its writer asks that formulas be worked out on opening.
};

struct SheetText {
    std::string text;                     ///< As SheetGrid writes it.
    std::optional<CellPlace> uncomputed;  ///< The first formula with no value. Each is written 0.
};

// These throw InputError and ReadingCancelled.
[[nodiscard]] TextList readSharedStrings(Archive& archive, std::string_view part);
[[nodiscard]] std::vector<Shown> readStyles(Archive& archive, std::string_view part);
[[nodiscard]] SheetText readSheet(Archive& archive, std::string_view part,
                                  const CellContext& context);

}  // namespace meander::data
