#include "model/language/characters.h"

#include <algorithm>
#include <array>

namespace meander::language {
namespace {

struct Spelling {
    std::u32string_view anyOf;
    std::u32string_view plain;
};

// clang-format off
constexpr auto spellings = std::to_array<Spelling>({
    {U"\t\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F"
     U"\u205F\u3000\u2062", U" "},
    {U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\u2061\uFEFF", U""},
    {U"−–—‐‑‒﹣", U"-"}, {U"·×⋅∙∗•✕", U"*"}, {U"÷∕⁄", U"/"}, {U"ˆ", U"^"},
    {U"’‘′´ʹʼ`\u0307", U"'"}, {U"″\u0308", U"''"}, {U"‴", U"'''"}, {U"“”„«»", U"\""},
    {U"≤⩽≦", U"<="}, {U"≥⩾≧", U">="}, {U"≠", U"!="}, {U"≔", U"="}, {U"∣", U"|"},
    {U"∈", U" in "}, {U"∧", U" and "}, {U"∨", U" or "}, {U"¬", U" not "},
    {U"½", U"(1/2)"}, {U"⅓", U"(1/3)"}, {U"⅔", U"(2/3)"}, {U"¼", U"(1/4)"}, {U"¾", U"(3/4)"},
    {U"ẋ", U"x'"}, {U"ẏ", U"y'"}, {U"ẍ", U"x''"},
    {U"ﬀ", U"ff"}, {U"ﬁ", U"fi"}, {U"ﬂ", U"fl"},
});
// clang-format on

constexpr std::u32string_view variantLetters =
    U"\u00B5ϵϑϕϱϰ\u2126\u212A∆ℎℯⅇⅆ₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ";
constexpr std::u32string_view plainLetters = U"\u03BCεθφρκ\u03A9KΔheed0123456789aehijklmnoprstx";
static_assert(variantLetters.size() == plainLetters.size());

/// The styled alphabets of equation editors repeat the same letters in the same order.
char32_t unstyled(char32_t character) {
    constexpr std::u32string_view latin = U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    constexpr std::u32string_view greek =
        U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    if (character >= 0x1D400 && character <= 0x1D6A3) {
        return latin[(character - 0x1D400) % latin.size()];
    }
    if (character >= 0x1D6A8 && character <= 0x1D7C9) {
        return greek[(character - 0x1D6A8) % greek.size()];
    }
    if (character >= 0x1D7CE && character <= 0x1D7FF) {
        return U'0' + (character - 0x1D7CE) % 10;
    }
    if (character >= 0xFF01 && character <= 0xFF5E) {  // Full-width ASCII.
        return U'!' + (character - 0xFF01);
    }
    const auto variant = variantLetters.find(character);
    return variant == std::u32string_view::npos ? character : plainLetters[variant];
}

bool isBlank(char32_t character) {
    return plainSpelling(character).find_first_not_of(U' ') == std::u32string::npos;
}

}  // namespace

std::u32string plainSpelling(char32_t character) {
    if (character >= U' ' && character <= U'~' && character != U'`') {
        return {character};
    }
    for (const auto& [anyOf, plain] : spellings) {
        if (anyOf.find(character) != std::u32string_view::npos) {
            return std::u32string(plain);
        }
    }
    return {unstyled(character)};
}

std::optional<char32_t> raisedCharacter(char32_t character) {
    constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵗˣᵏʳᵃᵇ";
    constexpr std::u32string_view level = U"0123456789+-()ntxkrab";
    const auto found = character < 0x80 ? std::u32string_view::npos : raised.find(character);
    return found == std::u32string_view::npos ? std::nullopt : std::optional(level[found]);
}

bool isLetter(char32_t character) {
    const auto within = [character](char32_t first, char32_t last) {
        return character >= first && character <= last;
    };
    const bool accented = within(0xC0, 0x24F) || within(0x1E00, 0x1EFF);
    const bool greekOrCyrillic = within(0x386, 0x3F5) || within(0x400, 0x481);
    const bool eastAsian = within(0x3041, 0x30FA) || within(0x4E00, 0x9FFF);
    return within(U'a', U'z') || within(U'A', U'Z') || character == U'_' || character == U'ℓ' ||
           accented || greekOrCyrillic || eastAsian;
}

std::u32string_view trimmed(std::u32string_view text) {
    while (!text.empty() && isBlank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isBlank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lowered(text);
    std::ranges::transform(lowered, lowered.begin(), [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    });
    return lowered;
}

}  // namespace meander::language
