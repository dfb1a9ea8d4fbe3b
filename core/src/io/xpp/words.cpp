#include "io/xpp/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/language/characters.h"
#include "numerics/mapped.h"

namespace meander::xpp {
namespace {

std::size_t signLength(std::string_view text) {
    return text.starts_with('-') || text.starts_with('+') ? 1 : 0;
}

}  // namespace

std::string_view stripped(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string withoutSpaces(std::string_view text) {
    std::string joined(text);
    std::erase(joined, ' ');
    return joined;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t first = 0; first < text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, first), text.size());
        if (const auto piece = stripped(text.substr(first, end - first)); !piece.empty()) {
            pieces.push_back(piece);
        }
        first = end + 1;
    }
    return pieces;
}

bool isNameByte(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    return code >= 0x80 || language::isLetter(code) || language::isDigit(code);
}

bool beginsNumber(std::string_view text) {
    text.remove_prefix(text.starts_with('.') ? 1 : 0);
    return !text.empty() && language::isDigit(text.front());
}

std::optional<long long> wholeNumber(std::string_view text) {
    const std::string_view digits = text.substr(signLength(text));
    if (digits.empty() || digits.size() > 18 || !std::ranges::all_of(digits, language::isDigit)) {
        return {};
    }
    long long size = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), size);
    return text.starts_with('-') ? -size : size;
}

LeadingNumber leadingNumber(std::string_view text) {
    const std::string_view digits = text.substr(signLength(text));
    if (!beginsNumber(digits)) {
        return {};
    }
    double size = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), size);
    const auto length = static_cast<std::size_t>(end - text.data());
    if (error == std::errc::result_out_of_range) {
        const bool tiny = text.substr(0, length).find('-', 1) != std::string_view::npos;
        size = tiny ? 0 : HUGE_VAL;
    }
    return {text.starts_with('-') ? -size : size, length};
}

Item itemOf(std::string_view text) {
    const std::size_t equals = text.find('=');
    Item item{std::string(stripped(text.substr(0, equals)))};
    if (equals != std::string_view::npos) {
        item.value = stripped(text.substr(equals + 1));
    }
    return item;
}

std::vector<Item> itemsOf(std::string_view list) {
    std::string tight;
    for (const std::string_view word : split(list, " ")) {
        const bool joins = tight.ends_with('=') || word.starts_with('=');
        tight.append(joins ? "" : " ").append(word);
    }
    return mapped(split(tight, " ,;"), itemOf);
}

}  // namespace meander::xpp
