#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "meander/language.h"

namespace meander::language {

struct Token {
    enum class Kind {
        Number,
        Name,     ///< With its primes.
        Symbol,   ///< An operator, bracket or punctuation mark.
        Quoted,   ///< `text` is what stands between the quotes.
        Prose,    ///< All that follows `title:` and its like.
        Comment,  ///< `text` is what follows the #.
        Invalid,  ///< `text` says what is wrong.
        End,
    };

    Kind kind = Kind::End;
    bool spaced = false;  ///< A space comes before it.
    TextPlace place;
    std::string text;
    std::string written;  ///< Of an invalid token, which may mean something in another language.

    /// True if this is the given name or symbol.
    [[nodiscard]] bool is(std::string_view spelling) const {
        return (kind == Kind::Symbol || kind == Kind::Name) && text == spelling;
    }
    [[nodiscard]] bool isForeign(std::string_view spelling) const { return written == spelling; }
    [[nodiscard]] bool isName() const { return kind == Kind::Name; }
    [[nodiscard]] bool isNumber() const { return kind == Kind::Number; }
    /// True for a number of digits alone that an int can hold.
    [[nodiscard]] bool isWhole() const {
        return isNumber() && text.size() < 10 &&
               text.find_first_not_of("0123456789") == std::string::npos;
    }
    [[nodiscard]] bool opens() const { return is("(") || is("[") || is("{"); }
    [[nodiscard]] bool closes() const { return is(")") || is("]") || is("}"); }
};

using Line = std::vector<Token>;

/// The tokens of one line, in plain spelling: x² gives x ^ ( 2 ). Any line can be read.
[[nodiscard]] std::vector<Token> tokenise(std::u32string_view line, int lineNumber);
[[nodiscard]] std::vector<Line> tokeniseText(std::string_view text);

}  // namespace meander::language
