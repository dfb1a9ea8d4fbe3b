#include "model/language/lexer.h"

#include <array>
#include <cstdint>

#include <fmt/format.h>

#include "model/language/characters.h"
#include "model/language/unicode.h"

namespace meander::language {
namespace {

std::string complaintAbout(char32_t character) {
    switch (character) {
    case U'%':
        return "'%' has no meaning here: write 5% as 0.05, a remainder as mod(a, b), and start a "
               "comment with #";
    case U'\'':
        return "a prime must follow a variable's name directly, as in x'";
    case U'!':
        return "'!' has no meaning here: write 'not' to negate a condition, or != for 'differs'";
    case U'&':
        return "'&' has no meaning here: join conditions with 'and'";
    case U'.':
        return "a point belongs in a number, as in 0.5; write * to multiply";
    case U'₊':
    case U'₋':
        return "write the terms of a difference equation with brackets, as in x[n+1]";
    case U'∂':
        return "partial derivatives are not supported; write an ordinary one as dx/dt";
    case U'\x1B':
        return "this is a terminal's colour code (an escape character); delete it";
    case U'∞':
        return "infinity cannot be used: write a large number";
    default:
        const bool visible = character > U' ' && (character < 0x7F || character > 0xA0);
        return fmt::format("the character {}(U+{:04X}) has no meaning in a model",
                           visible ? fmt::format("'{}' ", encodeUtf8({&character, 1})) : "",
                           static_cast<std::uint32_t>(character));
    }
}

class Lexer {
public:
    Lexer(std::u32string_view line, int lineNumber) : line_(line), lineNumber_(lineNumber) {
        bool raised = false;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const auto level = raisedCharacter(line[i]);
            if (level.has_value() != raised) {
                append(raised ? U")" : U"^(", raised ? i - 1 : i);
                raised = !raised;
            }
            const std::u32string plain = plainSpelling(level.value_or(line[i]));
            // 2½ is no product, so the fraction is left as it is, to be refused.
            const bool mixedNumber =
                plain.size() > 1 && plain[0] == U'(' && !plain_.empty() && isDigit(plain_.back());
            append(mixedNumber ? line.substr(i, 1) : plain, i);
        }
        if (raised) {
            append(U")", line.size() - 1);
        }
    }

    std::vector<Token> run() && {
        while (next_ < plain_.size()) {
            first_ = next_;
            readToken();
        }
        return std::move(tokens_);
    }

private:
    void append(std::u32string_view plain, std::size_t origin) {
        plain_ += plain;
        origins_.resize(plain_.size(), origin);
    }

    [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
        return next_ + ahead < plain_.size() ? plain_[next_ + ahead] : U'\n';
    }

    void skipDigits() {
        while (isDigit(peek())) {
            ++next_;
        }
    }

    void skipTo(char32_t character) {
        next_ = std::min(plain_.find(character, next_), plain_.size());
    }

    [[nodiscard]] std::string spelling() const {
        return encodeUtf8(std::u32string_view(plain_).substr(first_, next_ - first_));
    }

    /// The writer's own characters, from a position up to the next one to be read.
    [[nodiscard]] std::string original(std::size_t from) const {
        const auto origin = [&](std::size_t i) {
            return i < origins_.size() ? origins_[i] : line_.size();
        };
        return encodeUtf8(trimmed(line_.substr(origin(from), origin(next_) - origin(from))));
    }

    void emit(Token::Kind kind, std::string text) {
        const auto column = static_cast<int>(origins_[first_]) + 1;
        const auto length = static_cast<int>(origins_[next_ - 1] - origins_[first_]) + 1;
        const bool spaced = first_ > 0 && plain_[first_ - 1] == U' ';
        tokens_.push_back({kind,
                           spaced,
                           {lineNumber_, column, length},
                           std::move(text),
                           kind == Token::Kind::Invalid ? spelling() : ""});
    }

    [[nodiscard]] bool proseFollows() const {
        if (tokens_.size() < 2 || tokens_.size() > 3 || !tokens_.back().is(":")) {
            return false;
        }
        const std::string key = lowerCase(tokens_.front().text);
        return key == "title" || key == "group" || key == "about" ||
               (key == "time" && lowerCase(tokens_[1].text) != "scale");
    }

    void readToken() {
        if (peek() == U' ') {
            ++next_;
        } else if (peek() == U'#') {
            next_ = plain_.size();
            emit(Token::Kind::Comment, original(first_ + 1));
        } else if (proseFollows()) {
            skipTo(U'#');
            emit(Token::Kind::Prose, original(first_));
        } else if (isDigit(peek()) || (peek() == U'.' && isDigit(peek(1)))) {
            readNumber();
        } else if (isLetter(peek())) {
            readName();
        } else if (peek() == U'"') {
            readQuoted();
        } else if (peek() == U'\\') {
            readCommand();
        } else {
            readSymbol();
        }
    }

    void readNumber() {
        skipDigits();
        if (peek() == U'.') {
            ++next_;
            skipDigits();
        }
        const std::size_t signs = peek(1) == U'-' || peek(1) == U'+' ? 1 : 0;
        if ((peek() == U'e' || peek() == U'E') && isDigit(peek(1 + signs))) {
            next_ += 1 + signs;
            skipDigits();
        }
        if (peek() != U'.') {
            emit(Token::Kind::Number, spelling());
            return;
        }
        while (peek() == U'.' || isDigit(peek())) {
            ++next_;
        }
        emit(Token::Kind::Invalid,
             fmt::format("{} is not a number: it has a point too many", spelling()));
    }

    void readName() {
        while (isLetter(peek()) || isDigit(peek())) {
            ++next_;
        }
        std::string name = spelling();
        // Word processors turn two primes into a quotation mark.
        for (; peek() == U'\'' || (peek() == U'"' && name != "preset"); ++next_) {
            name += peek() == U'"' ? "''" : "'";
        }
        emit(Token::Kind::Name, std::move(name));
    }

    void readQuoted() {
        ++next_;
        skipTo(U'"');
        if (next_ == plain_.size()) {
            emit(Token::Kind::Invalid, "this quotation mark is never closed");
            return;
        }
        std::string text = original(first_ + 1);
        ++next_;
        emit(Token::Kind::Quoted, std::move(text));
    }

    void readCommand() {
        const auto isWordPart = [](char32_t c) { return c < 0x80 && c != U'_' && isLetter(c); };
        const bool word = isWordPart(peek(1));
        next_ = std::min(next_ + 2, plain_.size());
        while (word && isWordPart(peek())) {
            ++next_;
        }
        emit(Token::Kind::Invalid,
             fmt::format(
                 "the LaTeX command {} is not understood here; write this part in plain text",
                 spelling()));
    }

    void readSymbol() {
        using Pair = std::pair<std::u32string_view, const char*>;
        // clang-format off
        constexpr auto pairs = std::to_array<Pair>({
            {U"**", "^"}, {U"<=", "<="}, {U">=", ">="}, {U"==", "=="}, {U"!=", "!="},
            {U"<>", "!="}, {U"~=", "!="}, {U":=", "="}, {U"&&", "&&"}});
        // clang-format on
        for (const auto& [written, meaning] : pairs) {
            if (peek() == written[0] && peek(1) == written[1]) {
                next_ += 2;
                emit(Token::Kind::Symbol, meaning);
                return;
            }
        }
        constexpr std::u32string_view singles = U"+-*/^()[]{}<>=,;:|√";
        const char32_t character = plain_[next_++];
        if (character == U'.' && plain_.find_first_not_of(U' ', next_) == std::u32string::npos) {
            return;  // The full stop after a textbook's equation.
        }
        if (singles.find(character) == std::u32string_view::npos) {
            emit(Token::Kind::Invalid, complaintAbout(character));
        } else {
            emit(Token::Kind::Symbol, spelling());
        }
    }

    std::u32string_view line_;
    int lineNumber_;
    std::u32string plain_;
    std::vector<std::size_t> origins_;  ///< Where in the line each plain character came from.
    std::size_t first_ = 0;
    std::size_t next_ = 0;
    std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenise(std::u32string_view line, int lineNumber) {
    return Lexer(line, lineNumber).run();
}

std::vector<Line> tokeniseText(std::string_view text) {
    const std::u32string decoded = decodeUtf8(text);
    std::vector<Line> lines;
    for (const auto line : splitLines(decoded)) {
        lines.push_back(tokenise(line, static_cast<int>(lines.size()) + 1));
    }
    return lines;
}

}  // namespace meander::language
