#include "model/language/term_notation.h"

#include <fmt/format.h>

namespace meander::language {
namespace {

struct Term {
    std::string name;
    Subscript subscript;
    bool round = false;        ///< x(n), which could also be a function.
    bool underscored = false;  ///< x_{n+1} or x_n.
};

std::optional<Term> readTerm(Cursor& cursor) {
    const Token& name = cursor.take();
    if (!name.isName() || name.text.ends_with('\'') || name.is("in")) {
        return {};
    }
    const bool round = cursor.peek().is("(");
    const std::size_t bar = name.text.rfind('_');
    if (const auto subscript = readSubscript(cursor)) {
        const bool low = bar > 0 && bar + 1 == name.text.size();
        return Term{low ? name.text.substr(0, bar) : name.text, *subscript, round && !low, low};
    }
    if (bar == std::string::npos || bar == 0 || bar + 2 != name.text.size()) {
        return {};
    }
    const char last = name.text.back();
    const bool digit = last >= '0' && last <= '9';
    return Term{name.text.substr(0, bar), digit ? Subscript{"", last - '0'} : Subscript{{last}},
                true, true};
}

struct Head {
    Term term;
    bool looksBack = false;  ///< The right side holds an earlier term.
    bool recurs = false;     ///< It holds one of the same name.
};

/// Adds to `recalled` the names whose earlier terms the right side uses.
std::optional<Head> headOf(const Statement& statement, std::unordered_set<std::string>& recalled) {
    Cursor cursor(statement.tokens);
    const auto term = readTerm(cursor);
    if (!term) {
        return {};
    }
    if (!cursor.accept("=")) {
        // x[n+1] - x[n] = … is a mistake, but it shows what kind of model is meant.
        const bool meant =
            !term->round && !term->subscript.index.empty() && term->subscript.offset != 0;
        return meant ? std::optional(Head{*term}) : std::nullopt;
    }
    Head head{*term};
    while (!cursor.atEnd()) {
        const auto used = readTerm(cursor);
        if (used && used->subscript.index == term->subscript.index && used->subscript.offset < 0) {
            head.looksBack = true;
            recalled.insert(used->name);
            head.recurs |= used->name == term->name && (!used->round || term->underscored);
        }
    }
    return head;
}

void respell(Statement& statement, const Script& script) {
    std::vector<Token> tokens;
    Cursor cursor(statement.tokens);
    for (std::size_t i = 0; i < statement.tokens.size(); ++i) {
        cursor.moveTo(i);
        const auto term = readTerm(cursor);
        const Token& token = tokens.emplace_back(statement.tokens[i]);
        if (!term || !term->underscored) {
            continue;
        }
        const std::string& index = term->subscript.index;
        const TextPlace place = token.place;
        const std::string low(1, token.text.back());
        if (low == "_") {
            tokens.back().text = term->name;
        } else if (index == script.indexName ||
                   (index.empty() && script.sequences.contains(term->name))) {
            tokens.back().text = term->name;
            tokens.push_back({Token::Kind::Symbol, false, place, "["});
            tokens.push_back(
                {index.empty() ? Token::Kind::Number : Token::Kind::Name, false, place, low});
            tokens.push_back({Token::Kind::Symbol, false, place, "]"});
        }
    }
    statement.tokens = std::move(tokens);
}

}  // namespace

std::string Subscript::on(const std::string& name) const {
    if (index.empty()) {
        return fmt::format("{}[{}]", name, offset);
    }
    return offset == 0 ? fmt::format("{}[{}]", name, index)
                       : fmt::format("{}[{}{:+}]", name, index, offset);
}

std::optional<Subscript> readSubscript(Cursor& cursor) {
    const std::size_t start = cursor.position();
    if (!cursor.peek().opens()) {
        return {};
    }
    const Token& open = cursor.take();
    Subscript found;
    if (cursor.peek().isName()) {
        found.index = cursor.take().text;
    }
    const bool negative = cursor.accept("-");
    bool sound = true;
    if (negative || cursor.accept("+") || found.index.empty()) {
        sound = cursor.peek().isWhole();
        found.offset = sound ? (negative ? -1 : 1) * std::stoi(cursor.take().text) : 0;
    }
    if (sound && cursor.accept(open.is("(") ? ")" : open.is("[") ? "]" : "}")) {
        return found;
    }
    cursor.moveTo(start);
    return {};
}

void findSequences(std::vector<Statement>& statements, Script& script) {
    std::vector<Head> heads;
    std::unordered_set<std::string> started;
    std::unordered_set<std::string> recalled;
    for (const Statement& statement : statements) {
        if (const auto head = headOf(statement, recalled);
            head && head->term.subscript.index.empty()) {
            started.insert(head->term.name);
        } else if (head) {
            heads.push_back(*head);
        }
    }
    bool underscored = false;
    const auto adopt = [&](const auto& isRecurrence) {
        for (const Head& head : heads) {
            if (isRecurrence(head)) {
                script.sequences.insert(head.term.name);
                underscored |= head.term.underscored;
                if (script.indexName.empty()) {
                    script.indexName = head.term.subscript.index;
                }
            }
        }
    };
    // x[n] = … names a quantity, and x(n) = … a function, unless more points to a sequence.
    adopt([&](const Head& head) {
        return head.term.subscript.offset != 0 || head.recurs ||
               (head.looksBack && !head.term.round && recalled.contains(head.term.name)) ||
               (started.contains(head.term.name) && (head.looksBack || !head.term.round));
    });
    if (script.sequences.empty()) {
        adopt([](const Head& head) { return head.looksBack && !head.term.round; });
    }
    if (underscored) {
        for (Statement& statement : statements) {
            respell(statement, script);
        }
    }
}

bool readTermHead(Cursor& cursor, Statement& statement, const Script& script) {
    const Token& name = cursor.take();
    const bool round = cursor.peek().is("(");
    const bool sequence = script.sequences.contains(name.text);
    const auto subscript = readSubscript(cursor);
    if (script.sequences.empty() || !name.isName() || !subscript || (round && !sequence) ||
        !cursor.accept("=")) {
        cursor.moveTo(0);
        return false;
    }
    statement.name = name.text;
    statement.place = name.place;
    if (!subscript->index.empty() && subscript->index != script.indexName) {
        fail(name.place, fmt::format("this equation counts by {}, but an earlier one counts by {}; "
                                     "a model has one index",
                                     subscript->index, script.indexName));
    }
    statement.term = subscript->offset;
    statement.kind = subscript->index.empty() ? Statement::Kind::Start
                     : sequence               ? Statement::Kind::Rate
                                              : Statement::Kind::Value;
    return true;
}

}  // namespace meander::language
