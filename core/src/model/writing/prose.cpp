#include "model/writing/prose.h"

#include <algorithm>

#include "model/language/characters.h"
#include "model/language/unicode.h"

namespace meander {
namespace {

constexpr std::size_t longestLabel = 80;

bool isBlank(char32_t character) {
    const bool control = character < U' ' || (character >= 0x7F && character < 0xA0);
    const std::u32string plain = language::plainSpelling(character);
    return control || character == U'\u2028' || character == U'\u2029' || plain == U" " ||
           plain == U"#";
}

/// Square brackets would read as a unit.
std::string withRoundBrackets(std::string text) {
    std::ranges::replace(text, '[', '(');
    std::ranges::replace(text, ']', ')');
    return text;
}

}  // namespace

std::string oneLine(std::string_view text, std::size_t longest) {
    std::u32string line;
    bool gap = false;
    for (const char32_t character : language::decodeUtf8(text)) {
        if (isBlank(character)) {
            gap = !line.empty();
        } else if (!language::plainSpelling(character).empty()) {
            line.append(gap ? 1 : 0, U' ').push_back(character);
            gap = false;
        }
        if (line.size() > longest) {
            line.resize(std::min(line.rfind(U' '), longest));
            line += U'…';
            break;
        }
    }
    return language::encodeUtf8(line);
}

std::string labelComment(std::string_view label, std::string_view unit) {
    const std::string words = oneLine(label, longestLabel);
    const std::string measure = withRoundBrackets(oneLine(unit, longestLabel));
    if (measure.empty()) {
        return words.ends_with(']') ? withRoundBrackets(words) : words;
    }
    return words + (words.empty() ? "[" : " [") + measure + "]";
}

}  // namespace meander
