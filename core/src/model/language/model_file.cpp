#include <algorithm>

#include <fmt/format.h>

#include "meander/language.h"
#include "model/language/limits.h"
#include "model/language/text_file.h"
#include "model/language/unicode.h"

namespace meander {

using namespace language;

std::string readModelFile(const std::filesystem::path& file) {
    const std::string bytes = readBytes(file, maximumTextBytes, "model file");
    if (const auto kind = documentKind(bytes)) {
        refuseFile(file, fmt::format("it is {}; save the model as plain text", *kind));
    }
    if (bytes.size() > maximumTextBytes) {
        refuseFile(file, "it is larger than the limit of 1 MB for model text");
    }
    std::u32string text = decodeText(bytes);
    if (text.ends_with(U'\x1A')) {  // DOS marks the end of a file so.
        text.pop_back();
    }
    std::string joined;
    int lineNumber = 0;
    for (const auto line : splitLines(text)) {
        ++lineNumber;
        if (std::ranges::any_of(line, [](char32_t character) { return character < U'\t'; })) {
            refuseFile(file,
                       fmt::format("line {} holds a NUL or other control character, so the file is "
                                   "binary or damaged; save the model as plain text",
                                   lineNumber));
        }
        joined += encodeUtf8(line) + '\n';
    }
    joined.pop_back();
    return joined;
}

}  // namespace meander
