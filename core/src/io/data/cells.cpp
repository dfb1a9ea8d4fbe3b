#include "io/data/cells.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/data/dates.h"
#include "model/language/characters.h"

namespace meander::data {
namespace {

using Words = std::initializer_list<std::string_view>;

bool takeAny(std::string_view& text, Words prefixes) {
    return std::ranges::any_of(prefixes, [&](auto prefix) { return take(text, prefix); });
}

bool isAmong(std::string_view word, Words words) {
    return std::ranges::find(words, word) != words.end();
}

/// Moves the digits before the decimal mark to `plain`. Fails if they are badly grouped.
bool takeWholePart(std::string_view& cell, std::string_view otherMark, std::string& plain) {
    const std::string_view first = takeDigits(cell);
    plain += first;
    const bool mayBeGrouped = !first.empty() && first.size() <= 3 && first.front() != '0';
    while (mayBeGrouped && !cell.empty() &&
           takeAny(cell, {otherMark, " ", "'", "’", "\u00A0", "\u202F", "\u2009"})) {
        const std::string_view group = takeDigits(cell);
        if (group.size() != 3) {
            return false;
        }
        plain += group;
    }
    return true;
}

void takeSign(std::string_view& cell, std::string& plain) {
    if (!take(cell, "+") && takeAny(cell, {"-", "−", "–"})) {
        plain += '-';
    }
}

std::optional<double> readPlainNumber(const std::string& text) {
    double value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, value);
    return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits(text.begin(), std::ranges::find_if_not(text, isDigit));
    text.remove_prefix(digits.size());
    return digits;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreak = "\u00A0";
    while (take(text, " ") || take(text, "\t") || take(text, noBreak)) {
    }
    while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with(noBreak)) {
        text.remove_suffix(text.ends_with(noBreak) ? noBreak.size() : 1);
    }
    return text;
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && (text[length] & 0xC0) == 0x80) {
        ++length;
    }
    return fmt::format("'{}{}'", text.substr(0, length), length < text.size() ? "…" : "");
}

bool isMissing(std::string_view cell) {
    if (cell.empty() || isDigit(cell.back())) {
        return cell.empty();
    }
    const std::string word = language::lowerCase(cell);
    return isAmong(word, {"na", "n/a", "#n/a", "n.a.", "<na>", "nan", "null", "none", "missing",
                          "-", "--", "–", "—", ".", "?"}) ||
           cell.starts_with("NA ") || cell.starts_with("N/A ");
}

std::optional<double> readNumber(std::string_view cell, DecimalMark mark) {
    const bool point = mark == DecimalMark::Point;
    std::string plain;
    takeSign(cell, plain);
    if (!takeWholePart(cell, point ? "," : ".", plain)) {
        return std::nullopt;
    }
    if (take(cell, point ? "." : ",")) {
        if (cell.empty() && !point) {
            return std::nullopt;
        }
        plain += '.';
        plain += takeDigits(cell);
    }
    if (!cell.empty() && takeAny(cell, {"e", "E", "D"})) {
        plain += 'e';
        takeSign(cell, plain);
        plain += takeDigits(cell);
    }
    return cell.empty() ? readPlainNumber(plain) : std::nullopt;
}

Limit limitIn(std::string_view cell) {
    if (cell.empty() || isDigit(cell.front())) {
        return {.rest = cell};
    }
    for (const auto& [sign, side, inclusive] : {std::tuple("<=", -1, true),
                                                {"≤", -1, true},
                                                {"<", -1, false},
                                                {">=", 1, true},
                                                {"≥", 1, true},
                                                {">", 1, false}}) {
        if (take(cell, sign)) {
            return {side, inclusive, trimmed(cell)};
        }
    }
    return {.rest = cell};
}

bool isValue(std::string_view cell) {
    const std::string_view number = limitIn(cell).rest;
    return readNumber(number, DecimalMark::Point) || readNumber(number, DecimalMark::Comma) ||
           parseDate(cell, DateOrder::DayFirst) || parseDate(cell, DateOrder::MonthFirst) ||
           parseClock(cell);
}

std::string plainName(std::string_view heading) {
    std::string name;
    int depth = 0;
    for (const char letter : language::lowerCase(heading)) {
        depth += letter == '(' || letter == '[' ? 1 : 0;
        if (depth == 0 && std::string_view(" _-.\n").find(letter) == std::string_view::npos) {
            name += letter;
        }
        depth -= depth > 0 && (letter == ')' || letter == ']') ? 1 : 0;
    }
    return name;
}

std::string singular(std::string_view heading) {
    std::string name = plainName(heading);
    if (name.size() > 3 && name.ends_with('s')) {
        name.pop_back();
    }
    return name;
}

bool namesTime(std::string_view heading) {
    return heading == "t" || heading.starts_with("t ") ||
           language::lowerCase(heading).starts_with("time_") ||
           isAmong(singular(heading),
                   {"time", "date", "datetime", "timestamp", "year", "yr", "month", "week", "day",
                    "hour", "minute", "second", "generation", "yearweek", "epiweek", "isoweek",
                    "yearmonth"});
}

}  // namespace meander::data
