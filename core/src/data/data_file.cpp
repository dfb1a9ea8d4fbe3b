#include "data/data_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "language/text_file.h"
#include "language/unicode.h"
#include "meander/data.h"

namespace meander {

std::string readDataFile(const std::filesystem::path& file) {
    constexpr std::size_t limit = 200'000'000;
    std::string bytes = language::readBytes(file, limit, "table");
    if (bytes.size() > limit) {
        language::refuseFile(file, "it is larger than the limit of 200 MB for data");
    }
    return bytes;
}

std::string data::plainText(std::string_view bytes) {
    if (language::documentKind(bytes)) {
        throw InputError(
            "This is a workbook or another document, not plain text. Copy its cells and paste "
            "them, or save it as CSV.");
    }
    const bool ascii =
        std::ranges::all_of(bytes, [](unsigned char byte) { return byte > 0 && byte < 0x80; });
    std::string text =
        ascii ? std::string(bytes) : language::encodeUtf8(language::decodeText(bytes));
    if (text.ends_with('\x1A')) {  // DOS marks the end of a file so.
        text.pop_back();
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
