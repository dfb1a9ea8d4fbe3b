#include "io/data/data_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "meander/data.h"
#include "model/language/text_file.h"

namespace meander {

std::string readDataFile(const std::filesystem::path& file) {
    return language::readWhole(file, 200'000'000, "table", "200 MB for data");
}

std::string_view data::plainText(std::string_view bytes, std::string& converted) {
    if (language::documentKind(bytes)) {
        throw InputError(
            "This is a workbook or another document, not plain text. Copy its cells and paste "
            "them, or save it as CSV.");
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

}  // namespace meander
