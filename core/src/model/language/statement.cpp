#include "model/language/statement.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/language/built_in_names.h"
#include "model/language/characters.h"
#include "model/language/suggestion.h"
#include "model/language/term_notation.h"

namespace meander::language {
namespace {

using Kind = Statement::Kind;

void readSetting(Cursor& cursor, Statement& statement) {
    cursor.skip(leadingKeywords(cursor));
    statement.kind = Kind::Setting;
    statement.name = lowerCase(cursor.textFrom(0));
    statement.place = cursor.placeFrom(0);
    if (std::ranges::find(settingNames, statement.name) == settingNames.end()) {
        const std::string nearest = nearestName(statement.name, settingNames);
        fail(statement.place,
             fmt::format("unknown setting '{}'; {}", statement.name,
                         nearest.empty()
                             ? fmt::format("the settings are {}", fmt::join(settingNames, ", "))
                             : fmt::format("did you mean {}?", nearest)),
             nearest);
    }
    cursor.expect(":");
}

/// With a parameter of that name, `input x' = -x` is an equation.
bool beginsDataLine(const Cursor& line) {
    const Token& name = line.at(1);
    const bool observes = line.at(0).is("observe");
    if (!(observes || line.at(0).is("input")) || (name.is("in") && line.at(2).opens()) ||
        name.text.empty() || name.text.ends_with('\'') ||
        !(name.isName() || (observes && name.kind == Token::Kind::Quoted))) {
        return false;
    }
    for (std::size_t i = 2; line.at(i).kind != Token::Kind::End; ++i) {
        if (line.at(i).is("=")) {
            return observes && i == 2 && line.at(3).isName() && line.at(4).opens() &&
                   findDistribution(line.at(3).text);
        }
    }
    return true;
}

void readKeywordStatement(Cursor& cursor, Statement& statement) {
    const Token& first = cursor.peek();
    if (cursor.accept("nonnegative")) {
        statement.kind = Kind::Setting;
        statement.name = first.text;
        statement.place = first.place;
        cursor.accept(":");
    } else if (cursor.accept("when")) {
        statement.kind = Kind::Event;
        statement.place = first.place;
    } else if (cursor.accept("preset")) {
        if (cursor.peek().kind != Token::Kind::Quoted || cursor.peek().text.empty()) {
            fail(cursor.peek().place,
                 "a preset needs a name in double quotes, as in preset \"Fast\": k = 2");
        }
        statement.kind = Kind::Preset;
        statement.place = cursor.peek().place;
        statement.name = cursor.take().text;
        cursor.expect(":");
    } else if (beginsDataLine(cursor)) {
        statement.kind = cursor.take().is("input") ? Kind::Input : Kind::Observe;
        statement.place = cursor.peek().place;
        statement.name = cursor.take().text;
    } else if (cursor.accept("exact")) {
        statement.kind = Kind::Exact;
        statement.place = cursor.peek().place;
        statement.name = cursor.take().text;
        if (cursor.peek().opens() && cursor.peek(1).isName() && cursor.peek(2).closes()) {
            cursor.skip(3);
        }
        cursor.expect("=");
    } else {
        readSetting(cursor, statement);
    }
}

/// Reads the brackets of x(0) or F(x, y). False if they hold anything else.
bool readBrackets(Cursor& cursor, Statement& statement) {
    const bool negative = cursor.accept("-");
    if (cursor.peek().isNumber()) {
        statement.kind = Kind::Start;
        statement.startTime = (negative ? -1 : 1) * numberValue(cursor.take());
        return cursor.accept(")");
    }
    statement.kind = Kind::Function;
    std::unordered_set<std::string_view> seen;
    while (!negative && cursor.peek().isName() && !cursor.peek().text.ends_with('\'')) {
        const Token& argument = cursor.take();
        if (!seen.insert(argument.text).second) {
            fail(argument.place,
                 fmt::format("{} has two arguments named {}", statement.name, argument.text));
        }
        statement.arguments.push_back(argument.text);
        if (!cursor.accept(",")) {
            return cursor.accept(")");
        }
    }
    return false;
}

/// False if the left side has none of the known forms.
bool readLeftSide(Cursor& cursor, Statement& statement) {
    if (const auto derivative = readLeibnizDerivative(cursor)) {
        statement.kind = Kind::Rate;
        statement.derivative = *derivative;
        statement.name = derivative->primed(derivative->order);
        statement.place = cursor.placeFrom(0);
        return cursor.accept("=");
    }
    if (!cursor.peek().isName()) {
        return false;
    }
    statement.place = cursor.peek().place;
    statement.name = cursor.take().text;
    if (cursor.peek().is("in")) {
        statement.kind = Kind::Range;
        return true;
    }
    if (cursor.accept("(") && !readBrackets(cursor, statement)) {
        return false;
    }
    if (statement.name.ends_with('\'') && statement.kind != Kind::Start) {
        statement.kind = Kind::Rate;
        statement.derivative = splitPrimes(statement.name);
        if (statement.arguments.size() > 1) {
            return false;
        }
        if (!statement.arguments.empty()) {
            statement.derivative.timeName = statement.arguments.front();
            statement.arguments.clear();
        }
    }
    return cursor.accept("=");
}

/// The derivatives in an equation, the highest first. x'(0) is no derivative but a start value.
std::vector<std::pair<Derivative, TextPlace>> derivativesIn(const std::vector<Token>& tokens) {
    std::vector<std::pair<Derivative, TextPlace>> found;
    bool isEquation = false;
    for (Cursor cursor(tokens); !cursor.atEnd();) {
        const std::size_t first = cursor.position();
        if (const auto derivative = readLeibnizDerivative(cursor)) {
            found.emplace_back(*derivative, cursor.placeFrom(first));
        } else if (const Token& token = cursor.take();
                   token.isName() && token.text.ends_with('\'') &&
                   !(cursor.peek().opens() && cursor.peek(1).isNumber() &&
                     cursor.peek(2).closes())) {
            found.emplace_back(splitPrimes(token.text), token.place);
        } else {
            isEquation |= token.is("=");
        }
    }
    std::ranges::sort(found, {}, [](const auto& one) {
        return std::tuple(-static_cast<int>(one.first.order), one.second.line, one.second.column);
    });
    found.resize(isEquation ? found.size() : 0);
    return found;
}

/// An equation that is not solved for a derivative defines the highest that no other one defines.
void nameImplicitRates(Script& script) {
    std::unordered_set<std::string> defined;
    for (const Statement& statement : script.statements) {
        defined.insert(statement.derivative.variable);
    }
    for (Statement& statement : script.statements) {
        if (statement.implicit && statement.name.empty()) {
            const auto all = derivativesIn(statement.tokens);
            const auto isNew = [&](const auto& one) {
                return !defined.contains(one.first.variable);
            };
            const auto chosen = std::ranges::find_if(all, isNew);
            std::tie(statement.derivative, statement.place) =
                chosen == all.end() ? all[0] : *chosen;
            statement.name = statement.derivative.primed(statement.derivative.order);
            defined.insert(statement.derivative.variable);
        }
    }
}

[[noreturn]] void explainLeftSide(const std::vector<Token>& tokens) {
    Cursor cursor(tokens);
    while (!cursor.atEnd() && !cursor.peek().is("=")) {
        if (cursor.peek().kind == Token::Kind::Invalid) {
            cursor.unexpected("a name");
        }
        if (cursor.peek().is("==")) {
            fail(cursor.peek().place, "'==' compares; a definition has a single '='", "=");
        }
        cursor.take();
    }
    const TextPlace place = cursor.placeFrom(0);
    if (tokens.front().isName() && cursor.at(1).is("[") && !cursor.atEnd()) {
        if (cursor.afterBracket(1) < cursor.position()) {
            fail(place,
                 "the latest term must stand alone on the left, as in x[n+1] = x[n] + r*x[n]");
        }
        fail(place,
             "square brackets belong to difference equations, such as R[n+1] = … with R[0] = …; "
             "the start value of a differential equation is written x(0) = …");
    }
    if (cursor.atEnd()) {
        const bool continues = tokens.front().is("+") || tokens.front().is("-");
        fail(place, continues ? "a formula must stay on one line; join this to the line above"
                              : "this is no statement: write an equation such as x' = -x, a value "
                                "such as k = 2, a range such as t in [0, 10], or # for a comment");
    }
    fail(place, "the left of '=' must be one name, x', dx/dt, x(0) or a function F(x)");
}

void readHead(Statement& statement, const Script& script) {
    Cursor cursor(statement.tokens);
    if (leadingKeywords(cursor) > 0) {
        readKeywordStatement(cursor, statement);
    } else if (!readTermHead(cursor, statement, script) && !readLeftSide(cursor, statement)) {
        if (!script.sequences.empty() || derivativesIn(statement.tokens).empty()) {
            explainLeftSide(statement.tokens);
        }
        statement = {.kind = Kind::Rate,
                     .comment = std::move(statement.comment),
                     .tokens = std::move(statement.tokens),
                     .implicit = true};
        return;
    }
    const auto body = std::span(statement.tokens).subspan(cursor.position());
    statement.implicit = statement.kind == Kind::Rate && !statement.term &&
                         std::ranges::count(body, statement.name, &Token::text) > 0;
    statement.bodyStart = statement.implicit ? 0 : cursor.position();
}

/// Splits `a = 1; b = 2` and `a = 1, b = 2`. A line that starts with a keyword stays whole.
std::vector<Statement> splitStatements(std::vector<Token> tokens) {
    std::string comment;
    if (!tokens.empty() && tokens.back().kind == Token::Kind::Comment) {
        comment = std::move(tokens.back().text);
        tokens.pop_back();
    }
    const Cursor line(tokens);
    const bool whole = leadingKeywords(line) > 0 && !line.peek().is("exact");
    std::vector<Statement> statements;
    bool begins = true;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        Token& token = tokens[i];
        depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
        const bool commaEnds = token.is(",") && (i + 1 == tokens.size() || tokens[i + 1].isName());
        if (!whole && depth == 0 && (token.is(";") || commaEnds)) {
            begins = true;
            continue;
        }
        if (std::exchange(begins, false)) {
            statements.emplace_back();
        }
        statements.back().tokens.push_back(std::move(token));
    }
    if (!statements.empty()) {
        statements.back().comment = std::move(comment);
    }
    return statements;
}

void doubtLeftSide(const Statement& statement, Script& script) {
    for (const Token& token : statement.tokens) {
        if (token.is("=")) {
            break;
        }
        if (token.isName()) {
            const std::string name = splitPrimes(token.text).variable;
            script.doubtfulNames.insert(name);
            script.doubtfulNames.insert(name.substr(name.starts_with('d') ? 1 : 0));
        }
    }
}

}  // namespace

std::size_t leadingKeywords(const Cursor& line) {
    const Token& first = line.at(0);
    const Token& second = line.at(1);
    const bool wordFollows = second.isName() && !(second.is("in") && line.at(2).opens());
    if (!first.isName()) {
        return 0;
    }
    if (first.is("when") || first.is("preset")) {
        for (std::size_t i = 1; line.at(i).kind != Token::Kind::End; ++i) {
            if (line.at(i).is(":") || line.at(i).kind == Token::Kind::Quoted) {
                return 1;
            }
        }
        return wordFollows ? 1 : 0;
    }
    if (second.is(":") || beginsDataLine(line) ||
        (wordFollows && (first.is("exact") || first.is("nonnegative")))) {
        return 1;
    }
    return wordFollows && line.at(2).is(":") ? 2 : 0;
}

Script readScript(std::vector<Line> lines, Report& report) {
    Script script;
    std::vector<Statement> unread;
    for (Line& line : lines) {
        std::ranges::move(splitStatements(std::move(line)), std::back_inserter(unread));
    }
    findSequences(unread, script);
    for (Statement& statement : unread) {
        if (report.attempt([&] { readHead(statement, script); })) {
            script.statements.push_back(std::move(statement));
        } else {
            doubtLeftSide(statement, script);
        }
    }
    nameImplicitRates(script);
    return script;
}

}  // namespace meander::language
