#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "meander/outcome.h"

namespace meander::data {

/// Whether the bytes are in one of the containers that workbooks come in, readable or not.
[[nodiscard]] bool mayBeWorkbook(std::string_view bytes);

struct ChosenSheet {
    std::string name;
    std::string text;                 ///< As SheetGrid writes it.
    std::vector<std::string> sheets;  ///< All that have cells, hidden ones too.
    std::string others;               ///< A sentence that names them, after a space; or empty.
};

/// `wanted` is as DataFormat::sheet. Throws InputError and ReadingCancelled.
[[nodiscard]] ChosenSheet chooseSheet(std::string_view bytes, std::string_view wanted,
                                      const Supervision& supervision);

}  // namespace meander::data
