#include "model/language/derivative.h"

#include "model/language/characters.h"

namespace meander::language {
namespace {

std::size_t digitValue(char digit) {
    return static_cast<std::size_t>(digit - '0');
}

/// The 2 of ^2 or ², or else 1.
std::size_t readOrder(Cursor& cursor) {
    const bool bracketed = cursor.peek(1).opens() && cursor.peek(3).closes();
    const Token& digit = cursor.peek(bracketed ? 2 : 1);
    if (!cursor.peek().is("^") || !digit.isNumber() || digit.text.size() != 1) {
        return 1;
    }
    cursor.skip(bracketed ? 4 : 2);
    return digitValue(digit.text.front());
}

/// A name, bare or in brackets, or else nothing.
std::string readOperand(Cursor& cursor) {
    if (cursor.peek().opens() && cursor.peek(1).isName() && cursor.peek(2).closes()) {
        cursor.skip(3);
        return cursor.at(cursor.position() - 2).text;
    }
    return cursor.peek().isName() ? cursor.take().text : "";
}

/// Takes a name that begins with d, and gives the rest of it.
std::optional<std::string> readDifferential(Cursor& cursor) {
    if (!cursor.peek().isName() || !cursor.peek().text.starts_with('d')) {
        return std::nullopt;
    }
    return cursor.take().text.substr(1);
}

std::optional<Derivative> read(Cursor& cursor) {
    const auto top = readDifferential(cursor);
    if (!top) {
        return std::nullopt;
    }
    Derivative found{*top, 1};
    const bool flat = !top->empty() && isDigit(top->front());  // d2x/dt2, as a PDF gives it.
    if (flat) {
        found = {top->substr(1), digitValue(top->front())};
    } else if (top->empty()) {
        found.order = readOrder(cursor);
        found.variable = readOperand(cursor);
    }
    const std::string argument = cursor.peek().opens() ? readOperand(cursor) : "";
    const auto bottom = cursor.accept("/") ? readDifferential(cursor) : std::nullopt;
    if (!bottom) {
        return std::nullopt;
    }
    found.timeName = bottom->empty() ? readOperand(cursor) : *bottom;
    if (flat && found.timeName.ends_with(top->front())) {
        found.timeName.pop_back();
    } else if (readOrder(cursor) != found.order) {
        return std::nullopt;
    }
    if (found.variable.empty()) {
        found.variable = readOperand(cursor);
    }
    const auto isPlainName = [](const std::string& name) {
        return !name.empty() && !isDigit(name.front()) && !name.ends_with('\'');
    };
    const bool sound = found.order > 0 && isPlainName(found.variable) &&
                       isPlainName(found.timeName) &&
                       (argument.empty() || argument == found.timeName);
    return sound ? std::optional(found) : std::nullopt;
}

}  // namespace

Derivative splitPrimes(std::string_view name) {
    const std::string_view bare = name.substr(0, name.find('\''));
    return {std::string(bare), name.size() - bare.size()};
}

std::optional<Derivative> readLeibnizDerivative(Cursor& cursor) {
    const std::size_t start = cursor.position();
    auto found = read(cursor);
    if (!found) {
        cursor.moveTo(start);
    }
    return found;
}

}  // namespace meander::language
