#include "model/language/text_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <system_error>

#include "meander/outcome.h"
#include "model/language/characters.h"
#include "model/language/unicode.h"

namespace meander::language {
namespace {

/// Zero if it is not known, as for a pipe.
std::uintmax_t sizeOf(const std::filesystem::path& file) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    return error ? 0 : size;
}

}  // namespace

std::string textOf(const std::filesystem::path& file) {
    const std::u8string name = file.u8string();
    return {name.begin(), name.end()};
}

void refuseFile(const std::filesystem::path& file, std::string_view reason) {
    throw InputError(fmt::format("cannot read {}: {}", textOf(file), reason));
}

std::string readBytes(const std::filesystem::path& file, std::size_t limit,
                      std::string_view wanted) {
    std::error_code error;
    const auto type = std::filesystem::status(file, error).type();
    if (type == std::filesystem::file_type::not_found) {
        refuseFile(file, "there is no such file");
    }
    if (type == std::filesystem::file_type::directory) {
        refuseFile(file, fmt::format("it is a folder, not a {}", wanted));
    }
    std::ifstream stream(file, std::ios::binary);
    std::string bytes;
    std::string block(std::size_t{1} << 16U, '\0');
    bytes.reserve(std::min<std::uintmax_t>(sizeOf(file), limit + block.size()));
    while (stream && bytes.size() <= limit) {
        stream.read(block.data(), static_cast<std::streamsize>(block.size()));
        bytes.append(block, 0, static_cast<std::size_t>(stream.gcount()));
    }
    if (!stream.is_open() || stream.bad()) {
        refuseFile(file, std::generic_category().message(errno));
    }
    return bytes;
}

std::string readWhole(const std::filesystem::path& file, std::size_t limit, std::string_view wanted,
                      std::string_view limitInWords) {
    if (sizeOf(file) <= limit) {
        if (std::string bytes = readBytes(file, limit, wanted); bytes.size() <= limit) {
            return bytes;
        }
    }
    refuseFile(file, fmt::format("it is larger than the limit of {}", limitInWords));
}

std::string endingOf(const std::filesystem::path& file) {
    return lowerCase(textOf(file.extension()));
}

std::u32string beginningOf(const std::filesystem::path& file) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) {
        return {};
    }
    std::u32string head = decodeText(readBytes(file, 1, "file"));
    return head.erase(0, head.find_first_not_of(U" \t\r\n\uFEFF"));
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

std::u32string decodeText(std::string_view bytes) {
    std::string converted;
    return decodeUtf8(asUtf8(bytes, converted));
}

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
std::string_view asUtf8(std::string_view bytes, std::string& converted) {
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = bytes.find('\0'); i < bytes.size(); ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    const bool marked = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    if (!marked && std::max(zeros[0], zeros[1]) <= bytes.size() / 8) {
        return mendUtf8(bytes, converted);
    }
    converted = utf8FromUtf16(bytes, marked ? bytes.front() == '\xFE' : zeros[0] > zeros[1]);
    return converted;
}

}  // namespace meander::language
