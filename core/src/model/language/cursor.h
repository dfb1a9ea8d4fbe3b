#pragma once

#include <span>
#include <string>

#include "model/language/lexer.h"

namespace meander::language {

/// A position among tokens. Past the last one it finds End tokens.
class Cursor {
public:
    /// `origin` is the place to blame if there are no tokens.
    explicit Cursor(std::span<const Token> tokens, TextPlace origin = {});

    [[nodiscard]] const Token& at(std::size_t position) const {
        return position < tokens_.size() ? tokens_[position] : end_;
    }
    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const { return at(position_ + ahead); }
    [[nodiscard]] const Token& previous() const { return at(position_ - 1); }
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] bool atEnd() const { return position_ >= tokens_.size(); }

    void moveTo(std::size_t position) { position_ = position; }
    void skip(std::size_t count) { position_ += count; }
    const Token& take() { return at(position_++); }
    bool accept(std::string_view spelling);
    void expect(std::string_view spelling);
    const Token& expectName(std::string_view expected);
    void expectEnd() const;

    /// The position after the bracket that closes the one at `open`.
    [[nodiscard]] std::size_t afterBracket(std::size_t open) const;

    /// The tokens from `first` up to the cursor, as text and as a place.
    [[nodiscard]] std::string textFrom(std::size_t first) const;
    [[nodiscard]] TextPlace placeFrom(std::size_t first) const;

    /// Throws the Mistake that best explains why the next token is not what was expected.
    [[noreturn]] void unexpected(std::string_view expected) const;

    /// Throws a Mistake if the token at `position` is a comma with digits hard on both sides.
    void refuseDecimalComma(std::size_t position) const;

private:
    std::span<const Token> tokens_;
    Token end_;
    std::size_t position_ = 0;
};

/// The value of a Number token. Throws a Mistake if a double cannot hold it.
[[nodiscard]] double numberValue(const Token& number);

}  // namespace meander::language
