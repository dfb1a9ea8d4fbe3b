#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "model/language/built_in_names.h"
#include "model/language/characters.h"
#include "model/language/derivative.h"
#include "model/language/pasted.h"

namespace meander::language {
namespace {

bool isWordOf(const Token& token, std::string_view word) {
    return token.isName() && lowerCase(token.text) == word;
}

bool beginsInit(Tokens tokens) {
    const Cursor line(tokens);
    return isWordOf(line.at(0), "init") && ((line.at(1).isName() && line.at(2).is("=")) ||
                                            (line.at(1).is("(") && line.at(4).is("=")));
}

bool isMadonna(const Line& line) {
    return beginsInit(line) || (!line.empty() && isWordOf(line[0], "stoptime"));
}

/// Braces hold a comment, and so does all after a semicolon, unless that is a statement.
void dropMadonnaComments(std::vector<Line>& lines) {
    int depth = 0;
    for (Line& line : lines) {
        Line kept;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const Tokens rest = Tokens(line).subspan(i + 1);
            if (depth == 0 && line[i].is(";") &&
                (kept.empty() || !(beginsInit(rest) || (rest.size() > 2 && rest[1].is("="))))) {
                break;
            }
            depth += line[i].is("{") ? 1 : 0;
            if (depth == 0) {
                kept.push_back(line[i]);
            }
            depth -= depth > 0 && line[i].is("}") ? 1 : 0;
        }
        line = std::move(kept);
    }
}

/// Names are the same in any case, and take the spelling of their definition.
void unifySpellings(std::vector<Line>& lines) {
    std::map<std::string, std::string> meanings{{"time", "t"}, {"logn", "ln"}, {"int", "floor"}};
    for (const Line& line : lines) {
        Cursor cursor(line);
        const auto derivative = readLeibnizDerivative(cursor);
        const std::string name =
            derivative ? derivative->variable : splitPrimes(cursor.peek().text).variable;
        if (derivative || cursor.peek(1).is("=")) {
            meanings[lowerCase(name)] = name;
        }
    }
    meanings["dt"] = "dt";
    for (Line& line : lines) {
        const bool leibniz = line.size() > 2 && line[1].is("/");
        if (leibniz && isWordOf(line[0], "d")) {
            line[0].text = "d";
        }
        for (Token& token : std::span(line).subspan(leibniz ? 1 : 0)) {
            const Derivative parts = splitPrimes(token.text);
            const std::string small = lowerCase(parts.variable);
            if (const auto known = meanings.find(small);
                token.isName() && known != meanings.end()) {
                token.text = known->second + std::string(parts.order, '\'');
            } else if (token.isName() && (isBuiltInName(small) || isOperatorWord(small))) {
                token.text = small;
            }
        }
    }
}

/// IF a THEN b ELSE c, which reaches to the end of its bracket, as if(a, b, c).
Line withConditionals(const Line& line) {
    Line out;
    std::vector<int> opened;  // The depth of each IF that is still open.
    int depth = 0;
    bool inCondition = false;
    const bool any =
        std::ranges::any_of(line, [](const Token& token) { return isWordOf(token, "then"); });
    const auto add = [&](const Token& at, std::string_view text) {
        std::ranges::copy(composed(at, text), std::back_inserter(out));
    };
    for (const Token& token : line) {
        for (; (token.closes() || token.kind == Token::Kind::Comment) && !opened.empty() &&
               opened.back() == depth;
             opened.pop_back()) {
            add(token, ")");
        }
        depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
        if (any && isWordOf(token, "if")) {
            add(token, "if(");
            opened.push_back(depth);
            inCondition = true;
        } else if (any && (isWordOf(token, "then") || isWordOf(token, "else"))) {
            add(token, ",");
            inCondition = false;
        } else if (inCondition && token.is("=")) {
            add(token, "==");
        } else {
            out.push_back(token);
        }
    }
    for (std::size_t i = 0; i < opened.size(); ++i) {
        add(line.back(), ")");
    }
    return out;
}

class MadonnaReader {
public:
    explicit MadonnaReader(Report& report) : report_(&report) {}

    Line statement(Tokens line) {
        const Cursor cursor(line);
        const Token& first = cursor.at(0);
        const std::string word = first.isName() ? lowerCase(first.text) : "";
        if (beginsInit(line)) {
            const std::size_t name = cursor.at(1).is("(") ? 2 : 1;
            starts_.emplace_back(
                line[name],
                Line(line.begin() + static_cast<std::ptrdiff_t>(2 * name + 1), line.end()));
            return {};
        }
        if (word == "method" && line.size() == 2) {
            const std::string method = lowerCase(line[1].text);
            return composed(first, "method: " + (method == "euler" || method == "rk4" ? method
                                                 : method == "rk2"                    ? "heun"
                                                                                      : "auto"));
        }
        if (word == "limit" && line.size() == 4 && line[2].is(">=") && line[3].text == "0") {
            return composed(first, "nonnegative ?", {line.subspan(1, 1)});
        }
        if (word == "next" && line.size() > 3 && line[2].is("=")) {
            discrete_ = true;
            return composed(first, "?[t+1] ?", {line.subspan(1, 1), line.subspan(2)});
        }
        return cursor.at(1).is("=") ? value(word, line) : Line(line.begin(), line.end());
    }

    void finish(std::vector<Line>& lines) const {
        const Line from = from_.empty() ? composed({}, "0") : from_;
        for (const auto& [name, formula] : starts_) {
            lines.push_back(discrete_ ? composed(name, name.text + "[?] = ?", {from, formula})
                                      : composed(name, name.text + "(?) = ?", {from, formula}));
        }
        if (!until_.empty()) {
            lines.push_back(composed(until_[0], "t in [?, ?]", {from, until_}));
        }
        if (!step_.empty() && !discrete_) {
            lines.push_back(composed(step_[0], "dt: ?", {step_}));
        } else if (!step_.empty() && step_[0].text != "1") {
            report_->add({.place = step_[0].place,
                          .message = "a difference equation takes steps of 1; write DT = 1"});
        }
    }

private:
    Line value(const std::string& word, Tokens line) {
        if (word == "starttime" || word == "stoptime" || word == "dt") {
            (word == "dt"         ? step_
             : word == "stoptime" ? until_
                                  : from_)
                .assign(line.begin() + 2, line.end());
        } else if (word == "dtout" || word == "dtmin" || word == "dtmax" || word == "tolerance") {
            report_->notice(line[0].place, fmt::format("{} is passed over", line[0].text));
        } else {
            return {line.begin(), line.end()};
        }
        return {};
    }

    Report* report_;
    std::vector<std::pair<Token, Line>> starts_;
    Line from_;
    Line until_;
    Line step_;
    bool discrete_ = false;
};

}  // namespace

bool translateMadonna(std::vector<Line>& lines, Report& report) {
    if (std::ranges::none_of(lines, isMadonna)) {
        return false;
    }
    dropMadonnaComments(lines);
    joinContinuedLines(lines);
    unifySpellings(lines);
    MadonnaReader reader(report);
    std::vector<Line> statements;
    for (const Line& line : lines) {
        for (const Tokens part : splitOutside(line, ";")) {
            statements.push_back(reader.statement(withConditionals({part.begin(), part.end()})));
        }
    }
    reader.finish(statements);
    lines = std::move(statements);
    return true;
}

}  // namespace meander::language
