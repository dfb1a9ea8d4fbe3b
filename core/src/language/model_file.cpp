#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include <fmt/core.h>

#include "language/limits.h"
#include "language/unicode.h"
#include "meander/language.h"
#include "meander/outcome.h"

namespace meander {
namespace {

using namespace language;

[[noreturn]] void refuse(const std::filesystem::path& file, std::string_view reason) {
    throw InputError(fmt::format("cannot read {}: {}", file.string(), reason));
}

/// One byte past the limit at most, which is enough to tell that a file is too large.
std::string readBytes(const std::filesystem::path& file) {
    std::error_code error;
    const auto type = std::filesystem::status(file, error).type();
    if (type == std::filesystem::file_type::not_found) {
        refuse(file, "there is no such file");
    }
    if (type == std::filesystem::file_type::directory) {
        refuse(file, "it is a folder, not a model file");
    }
    std::ifstream stream(file, std::ios::binary);
    std::string bytes(maximumTextBytes + 1, '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    if (!stream.is_open() || stream.bad()) {
        refuse(file, std::generic_category().message(errno));
    }
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

std::optional<std::string_view> documentKind(std::string_view bytes) {
    if (bytes.starts_with("{\\rtf")) {
        return "a rich text (RTF) document";
    }
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        return "a Word or other office document, or an archive";
    }
    if (bytes.starts_with("%PDF-")) {
        return "a PDF document";
    }
    return std::nullopt;
}

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
std::u32string decode(std::string_view bytes) {
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return decodeUtf16(bytes, bytes.front() == '\xFE');
    }
    if (std::max(zeros[0], zeros[1]) > bytes.size() / 8) {
        return decodeUtf16(bytes, zeros[0] > zeros[1]);
    }
    return decodeUtf8(bytes);
}

}  // namespace

std::string readModelFile(const std::filesystem::path& file) {
    const std::string bytes = readBytes(file);
    if (const auto kind = documentKind(bytes)) {
        refuse(file, fmt::format("it is {}; save the model as plain text", *kind));
    }
    if (bytes.size() > maximumTextBytes) {
        refuse(file, "it is larger than the limit of 1 MB for model text");
    }
    std::u32string text = decode(bytes);
    if (text.ends_with(U'\x1A')) {  // DOS marks the end of a file so.
        text.pop_back();
    }
    std::string joined;
    int lineNumber = 0;
    for (const auto line : splitLines(text)) {
        ++lineNumber;
        if (std::ranges::any_of(line, [](char32_t character) { return character < U'\t'; })) {
            refuse(file,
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
