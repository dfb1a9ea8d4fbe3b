#include "model/language/greek.h"

#include <algorithm>
#include <array>

#include "model/language/characters.h"
#include "model/language/unicode.h"

namespace meander::language {
namespace {

/// In the order of Unicode, which has a final sigma after rho.
constexpr auto greekWords = std::to_array<std::string_view>(
    {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
     "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});

}  // namespace

std::string greekLetter(std::string_view word) {
    const std::string small =
        lowerCase(word.substr(0, 1)) + std::string(word.substr(word.empty() ? 0 : 1));
    const auto* found = std::ranges::find(greekWords, small);
    if (found == greekWords.end()) {
        return {};
    }
    const auto letter =
        static_cast<char32_t>((small == word ? U'α' : U'Α') + (found - greekWords.begin()));
    return encodeUtf8({&letter, 1});
}

std::string greekWord(std::string_view letter) {
    const std::u32string decoded = decodeUtf8(letter);
    for (const char32_t first : {U'α', U'Α'}) {
        if (decoded.size() == 1 && decoded[0] >= first && decoded[0] - first < greekWords.size()) {
            std::string word(greekWords.at(decoded[0] - first));
            word[0] = static_cast<char>(word[0] - (first == U'α' ? 0 : 'a' - 'A'));
            return word;
        }
    }
    return {};
}

}  // namespace meander::language
