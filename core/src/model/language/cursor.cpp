#include "model/language/cursor.h"

#include <charconv>

#include <fmt/format.h>

#include "model/language/report.h"

namespace meander::language {

Cursor::Cursor(std::span<const Token> tokens, TextPlace origin) : tokens_(tokens) {
    end_.place = origin;
    if (!tokens.empty()) {
        const TextPlace last = tokens.back().place;
        end_.place = {last.line, last.column + last.length, 1};
    }
}

bool Cursor::accept(std::string_view spelling) {
    const bool found = peek().is(spelling);
    position_ += found ? 1 : 0;
    return found;
}

void Cursor::expect(std::string_view spelling) {
    if (!accept(spelling)) {
        unexpected(fmt::format("'{}'", spelling));
    }
}

const Token& Cursor::expectName(std::string_view expected) {
    if (!peek().isName()) {
        unexpected(expected);
    }
    return take();
}

void Cursor::expectEnd() const {
    if (peek().closes()) {
        fail(peek().place, fmt::format("this '{}' closes no bracket", peek().text));
    }
    if (peek().is("=")) {
        fail(peek().place, "a statement has one '='; start a new line, or compare with ==");
    }
    if (!atEnd()) {
        unexpected("the end of the line");
    }
}

std::size_t Cursor::afterBracket(std::size_t open) const {
    int depth = 0;
    do {
        depth += static_cast<int>(at(open).opens()) - static_cast<int>(at(open).closes());
        ++open;
    } while (depth > 0 && open < tokens_.size());
    return open;
}

std::string Cursor::textFrom(std::size_t first) const {
    std::string text;
    for (std::size_t i = first; i < position_; ++i) {
        text += i > first && at(i).spaced ? " " : "";
        text += at(i).kind == Token::Kind::Invalid ? "?" : at(i).text;
    }
    return text;
}

TextPlace Cursor::placeFrom(std::size_t first) const {
    TextPlace place = at(first).place;
    if (position_ > first) {
        place.length = previous().place.column + previous().place.length - place.column;
    }
    return place;
}

void Cursor::unexpected(std::string_view expected) const {
    const Token& token = peek();
    if (token.kind == Token::Kind::Invalid) {
        fail(token.place, token.text);
    }
    refuseDecimalComma(token.isNumber() ? position_ - 1 : position_);
    if (atEnd()) {
        fail(token.place, fmt::format("expected {}, but the line ends here", expected));
    }
    if (token.is("/") && previous().is("/")) {
        fail(token.place, "'//' has no meaning here: a comment starts with #");
    }
    fail(token.place, fmt::format("expected {}, not '{}'", expected, token.text));
}

void Cursor::refuseDecimalComma(std::size_t position) const {
    const Token& whole = at(position - 1);
    const Token& comma = at(position);
    const Token& fraction = at(position + 1);
    if (!whole.isNumber() || !comma.is(",") || comma.spaced || !fraction.isNumber() ||
        fraction.spaced) {
        return;
    }
    // With two such commas, they can only separate thousands.
    const auto isGroup = [&](std::size_t mark) {
        const Token& group = at(mark + 1);
        return at(mark - 1).isNumber() && at(mark).is(",") && !at(mark).spaced &&
               group.isNumber() && !group.spaced &&
               std::min(group.text.find('.'), group.text.size()) == 3;
    };
    if (isGroup(position) && (isGroup(position + 2) || isGroup(position - 2))) {
        std::size_t mark = position;
        while (isGroup(mark - 2)) {
            mark -= 2;
        }
        TextPlace all = at(mark - 1).place;
        std::string digits = at(mark - 1).text;
        for (; isGroup(mark); mark += 2) {
            digits += at(mark + 1).text;
            all.length += 1 + at(mark + 1).place.length;
        }
        fail(all, "a number has no thousands separators: write " + digits, digits);
    }
    TextPlace place = whole.place;
    place.length += 1 + fraction.place.length;
    if (fraction.text.find('.') == 3 || (fraction.text.size() == 3 && whole.text != "0")) {
        fail(place, fmt::format("a number has no decimal comma or thousands separator: write "
                                "{0}.{1} or {0}{1}",
                                whole.text, fraction.text));
    }
    const std::string fixed = whole.text + "." + fraction.text;
    fail(place, "a decimal comma is not understood: write " + fixed + " with a point", fixed);
}

double numberValue(const Token& number) {
    double value = 0;
    const char* digits = number.text.data();
    if (std::from_chars(digits, digits + number.text.size(), value).ec != std::errc{}) {
        fail(number.place, fmt::format("{} is out of range: the size of a number must lie between "
                                       "about 1e-308 and 1e308",
                                       number.text));
    }
    return value;
}

}  // namespace meander::language
