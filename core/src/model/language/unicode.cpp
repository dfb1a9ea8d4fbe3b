#include "model/language/unicode.h"

#include <array>
#include <bit>

namespace meander::language {
namespace {

constexpr char32_t replacementCharacter = 0xFFFD;
constexpr std::array<char32_t, 5> leastOfLength{0, 0, 0x80, 0x800, 0x10000};

bool isSurrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

char32_t fromWindows1252(unsigned char byte) {
    constexpr std::u32string_view differing =
        U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
        U"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

char32_t takeCharacter(std::string_view& bytes) {
    const auto first = static_cast<unsigned char>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    if (length >= 2 && length <= 4 && length <= bytes.size()) {
        char32_t code = first & (0x7FU >> length);
        bool continues = true;
        for (const char byte : bytes.substr(1, length - 1)) {
            continues &= (byte & 0xC0) == 0x80;
            code = code << 6U | (byte & 0x3FU);
        }
        if (continues && code >= leastOfLength[length] && code <= 0x10FFFF && !isSurrogate(code)) {
            bytes.remove_prefix(length);
            return code;
        }
    }
    bytes.remove_prefix(1);
    return fromWindows1252(first);
}

void appendCharacter(std::string& bytes, char32_t given) {
    const char32_t code = isSurrogate(given) ? replacementCharacter : given;
    if (code < 0x80) {
        bytes += static_cast<char>(code);
        return;
    }
    unsigned following = code < leastOfLength[3] ? 1 : code < leastOfLength[4] ? 2 : 3;
    bytes += static_cast<char>(0xFF80U >> following | code >> (6 * following));
    while (following-- > 0) {
        bytes += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
    }
}

std::string_view withoutMark(std::string_view bytes) {
    return bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

/// The length of what is UTF-8 at the start.
std::size_t soundLength(std::string_view bytes) {
    std::string_view rest = bytes;
    while (!rest.empty()) {
        const std::size_t before = rest.size();
        if (static_cast<unsigned char>(rest.front()) < 0x80) {
            rest.remove_prefix(1);
        } else if (takeCharacter(rest); rest.size() + 1 == before) {
            return bytes.size() - before;
        }
    }
    return bytes.size();
}

}  // namespace

std::u32string decodeUtf8(std::string_view bytes) {
    bytes = withoutMark(bytes);
    std::u32string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        text += takeCharacter(bytes);
    }
    return text;
}

std::string_view mendUtf8(std::string_view bytes, std::string& converted) {
    bytes = withoutMark(bytes);
    if (soundLength(bytes) == bytes.size()) {
        return bytes;
    }
    converted.clear();
    // Some room for accents spares a large file from being moved to twice the space.
    converted.reserve(bytes.size() + bytes.size() / 8);
    while (!bytes.empty()) {
        const std::size_t sound = soundLength(bytes);
        converted += bytes.substr(0, sound);
        bytes.remove_prefix(sound);
        if (!bytes.empty()) {
            appendCharacter(converted, takeCharacter(bytes));
        }
    }
    return converted;
}

std::string utf8FromUtf16(std::string_view bytes, bool bigEndian) {
    const std::size_t count = bytes.size() / 2;
    const auto unit = [&](std::size_t i) -> char32_t {
        const char32_t high = static_cast<unsigned char>(bytes[2 * i + (bigEndian ? 0 : 1)]);
        return high << 8U | static_cast<unsigned char>(bytes[2 * i + (bigEndian ? 1 : 0)]);
    };
    std::string text;
    text.reserve(count + count / 8);
    for (std::size_t i = count > 0 && unit(0) == 0xFEFF ? 1 : 0; i < count; ++i) {
        char32_t code = unit(i);
        if (code >> 10U == 0x36 && i + 1 < count && unit(i + 1) >> 10U == 0x37) {
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(++i) & 0x3FFU));
        }
        appendCharacter(text, code);
    }
    return text;
}

std::string encodeUtf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t code : text) {
        appendCharacter(bytes, code);
    }
    return bytes;
}

std::vector<std::u32string_view> splitLines(std::u32string_view text) {
    constexpr std::u32string_view endings = U"\n\r\v\f\x85\u2028\u2029";
    std::vector<std::u32string_view> lines;
    for (auto end = text.find_first_of(endings); end != std::u32string_view::npos;
         end = text.find_first_of(endings)) {
        lines.push_back(text.substr(0, end));
        text.remove_prefix(end + (text.substr(end).starts_with(U"\r\n") ? 2 : 1));
    }
    lines.push_back(text);
    return lines;
}

}  // namespace meander::language
