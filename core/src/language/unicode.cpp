#include "language/unicode.h"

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

}  // namespace

std::u32string decodeUtf8(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.remove_prefix(3);
    }
    std::u32string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        text += takeCharacter(bytes);
    }
    return text;
}

std::u32string decodeUtf16(std::string_view bytes, bool bigEndian) {
    std::u32string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const char32_t high = static_cast<unsigned char>(bytes[bigEndian ? i : i + 1]);
        const char32_t low = static_cast<unsigned char>(bytes[bigEndian ? i + 1 : i]);
        const char32_t unit = high << 8U | low;
        if (unit >> 10U == 0x37 && !text.empty() && text.back() >> 10U == 0x36) {
            text.back() = 0x10000 + ((text.back() & 0x3FFU) << 10U | (unit & 0x3FFU));
        } else if (i > 0 || unit != 0xFEFF) {
            text += unit;
        }
    }
    return text;
}

std::string encodeUtf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t given : text) {
        const char32_t code = isSurrogate(given) ? replacementCharacter : given;
        if (code < 0x80) {
            bytes += static_cast<char>(code);
            continue;
        }
        unsigned following = code < leastOfLength[3] ? 1 : code < leastOfLength[4] ? 2 : 3;
        bytes += static_cast<char>(0xFF80U >> following | code >> (6 * following));
        while (following-- > 0) {
            bytes += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
        }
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
