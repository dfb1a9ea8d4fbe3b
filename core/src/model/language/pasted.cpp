#include "model/language/pasted.h"

#include <algorithm>

#include <fmt/format.h>

#include "model/language/derivative.h"
#include "model/language/unicode.h"

namespace meander::language {
namespace {

int depthChange(const Token& token) {
    return static_cast<int>(token.opens()) - static_cast<int>(token.closes());
}

bool isInfix(const Token& token) {
    return token.is("+") || token.is("-") || token.is("*") || token.is("/") || token.is("=");
}

/// The variable whose rate the line gives, or else nothing.
std::string variableOfRate(const Line& line) {
    Cursor cursor(line);
    if (const auto derivative = readLeibnizDerivative(cursor)) {
        return derivative->variable;
    }
    const bool primed = cursor.peek().text.ends_with('\'') && cursor.peek(1).is("=");
    return primed ? splitPrimes(line[0].text).variable : "";
}

/// A program starts at the beginning of its span, which x(0) means only if that is not below 0.
std::string startTimeOfProgram(const std::vector<Line>& lines) {
    const auto span = std::ranges::find_if(lines, [](const Line& line) {
        return line.size() > 5 && line[0].is("t") && line[1].is("in");
    });
    if (span == lines.end()) {
        return "0";
    }
    Tokens from = splitOutside(Tokens(*span).subspan(3), ",")[0];
    for (const Line& line : lines) {
        if (from.size() == 1 && line.size() > 3 && line[0].is(from[0].text) && line[1].is("=")) {
            from = Tokens(line).subspan(2);
        }
    }
    std::string time;
    for (const Token& token : from) {
        time += token.kind == Token::Kind::Comment ? "" : token.text;
    }
    return time.starts_with('-') && time.find('?') == std::string::npos ? time : "0";
}

/// Programs and papers give a start value as S = 700, or as a value called S0 or S_0.
void supplyStartValues(std::vector<Line>& lines, const std::string& time, Report& report) {
    NameSet lacking;
    for (const Line& line : lines) {
        lacking.insert(variableOfRate(line));
    }
    for (const Line& line : lines) {
        if (line.size() > 2 && line[1].is("(") && (line[2].isNumber() || line[2].is("-"))) {
            lacking.erase(line[0].text);
        }
    }
    const auto isValue = [](const Line& line) {
        return line.size() > 2 && line[0].isName() && line[1].is("=");
    };
    for (Line& line : lines) {
        if (isValue(line) && lacking.erase(line[0].text) > 0) {
            line = composed(line[0], "?(" + time + ")?",
                            {Tokens(line).first(1), Tokens(line).subspan(1)});
        }
    }
    for (std::size_t i = 0, count = lines.size(); i < count; ++i) {
        if (!isValue(lines[i]) || !lines[i][0].text.ends_with('0')) {
            continue;
        }
        const Token name = lines[i][0];
        const std::string stem =
            name.text.substr(0, name.text.size() - (name.text.ends_with("_0") ? 2 : 1));
        if (!stem.empty() && lacking.erase(stem) > 0) {
            lines.push_back(composed(name, fmt::format("{}({}) = {}", stem, time, name.text)));
            report.notice(name.place,
                          fmt::format("{} is taken as the start value of {}", name.text, stem));
        }
    }
}

/// One statement to a line, unless a line begins with a keyword.
std::vector<Line> oneToALine(std::vector<Line> lines) {
    std::vector<Line> separate;
    for (Line& line : lines) {
        const Line comment = takeComment(line);
        const bool keyword =
            std::ranges::any_of(line, [](const Token& token) { return token.is(":"); });
        for (const Tokens part : keyword ? std::vector<Tokens>{line} : splitOutside(line, ";")) {
            separate.emplace_back(part.begin(), part.end());
        }
        separate.back().insert(separate.back().end(), comment.begin(), comment.end());
    }
    return separate;
}

}  // namespace

Line composed(const Token& at, std::string_view pattern, std::initializer_list<Tokens> parts) {
    Line line;
    const Tokens* part = parts.begin();
    for (Token& token : tokenise(decodeUtf8(pattern), 0)) {
        if (token.isForeign("?")) {
            line.insert(line.end(), part->begin(), part->end());
            ++part;
        } else {
            token.place = at.place;
            line.push_back(std::move(token));
        }
    }
    return line;
}

std::vector<Tokens> splitOutside(Tokens tokens, std::string_view separator) {
    std::vector<Tokens> pieces;
    std::size_t first = 0;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        depth += depthChange(tokens[i]);
        if (depth == 0 && (tokens[i].is(separator) || tokens[i].isForeign(separator))) {
            pieces.push_back(tokens.subspan(first, i - first));
            first = i + 1;
        }
    }
    pieces.push_back(tokens.subspan(first));
    return pieces;
}

Line takeComment(Line& line) {
    if (line.empty() || line.back().kind != Token::Kind::Comment) {
        return {};
    }
    Line comment{std::move(line.back())};
    line.pop_back();
    return comment;
}

void joinContinuedLines(std::vector<Line>& lines) {
    std::vector<Line> joined;
    int depth = 0;
    bool awaited = false;
    for (Line& line : lines) {
        const Line comment = takeComment(line);
        if (line.empty()) {
            continue;
        }
        if (joined.empty() || (depth <= 0 && !awaited && !isInfix(line.front()))) {
            joined.emplace_back();
            depth = 0;
        }
        for (const Token& token : line) {
            depth += depthChange(token);
        }
        awaited = isInfix(line.back()) || line.back().isForeign("\\");
        takeComment(joined.back());
        joined.back().insert(joined.back().end(), line.begin(),
                             line.end() - (line.back().isForeign("\\") ? 1 : 0));
        joined.back().insert(joined.back().end(), comment.begin(), comment.end());
    }
    lines = std::move(joined);
}

NameSet definedNames(const std::vector<Line>& lines) {
    NameSet names;
    for (const Line& line : lines) {
        for (std::size_t i = 0; i + 1 < line.size(); ++i) {
            const bool begins = i == 0 || line[i - 1].is(";") || line[i - 1].is(",");
            if (begins && line[i].isName() && (line[i + 1].is("=") || line[i + 1].is("("))) {
                names.insert(splitPrimes(line[i].text).variable);
            }
        }
    }
    return names;
}

std::optional<std::vector<Line>> translatePasted(std::vector<Line> lines, Report& report) {
    const bool isProgram = translateMadonna(lines, report) || translateProgram(lines, report);
    if (!isProgram && !translateLatex(lines)) {
        return std::nullopt;
    }
    lines = oneToALine(std::move(lines));
    supplyStartValues(lines, isProgram ? startTimeOfProgram(lines) : "0", report);
    return lines;
}

}  // namespace meander::language
