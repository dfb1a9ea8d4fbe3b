#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "model/language/limits.h"
#include "model/language/scope.h"
#include "model/language/term_notation.h"

namespace meander::language {
namespace {

/// The start of the span, if it is written as a whole number.
std::optional<int> writtenStart(const std::vector<Statement>& statements,
                                const std::string& index) {
    for (const Statement& statement : statements) {
        if (statement.kind != Statement::Kind::Range || statement.name != index) {
            continue;
        }
        Cursor cursor = statement.body();
        cursor.skip(2);
        const int sign = cursor.accept("-") ? -1 : 1;
        const Token& number = cursor.take();
        if (number.isWhole() && cursor.peek().is(",")) {
            return sign * std::stoi(number.text);
        }
    }
    return {};
}

}  // namespace

void Scope::declareSequence(StatementId id) {
    const Statement& statement = statements()[id];
    const std::string& name = statement.term ? statement.name : statement.derivative.variable;
    declare(name, {Symbol::Kind::Variable, variables_.size(), id});
    addTerm({.name = name, .rate = id, .sequence = variables_.size()}, statement.place);
    if (!statement.term) {
        fail(statement.place,
             fmt::format("differential and difference equations cannot be mixed in one model; "
                         "write this as {}[{}+1] = …, or the others as rates",
                         name, timeName_));
    }
}

void Scope::addTerm(DeclaredVariable term, TextPlace place) {
    terms_.emplace(std::pair(term.sequence, term.offset), variables_.size());
    variables_.push_back(std::move(term));
    if (variables_.size() == maximumVariables + 1) {
        fail(place, "the model has more than the limit of 2,000 variables");
    }
}

/// The start terms decide what the state is: a sequence has a variable for each of them.
void Scope::declareStartTerms(Report& report) {
    std::map<std::size_t, std::map<int, StatementId>> given;
    for (StatementId id = 0; id < statements().size(); ++id) {
        const Statement& statement = statements()[id];
        report.attempt([&] {
            if (statement.kind != Statement::Kind::Start) {
                return;
            }
            if (!defines(statement.name, Symbol::Kind::Variable)) {
                refuse(statement.name, statement.place, "a variable, so it has no start value");
            }
            if (!statement.term) {
                fail(statement.place, "the index of a start term must be a whole number");
            }
            const auto [entry, added] =
                given[find(statement.name)->index].try_emplace(*statement.term, id);
            if (!added) {
                fail(statement.place,
                     fmt::format("{}[{}] is already given on line {}", statement.name, entry->first,
                                 statements()[entry->second].place.line));
            }
        });
    }
    for (const auto& [sequence, terms] : given) {
        firstIndex_ = std::max(firstIndex_, terms.begin()->first);
    }
    firstIndex_ = writtenStart(statements(), timeName_).value_or(firstIndex_);
    for (const auto& entry : given) {
        if (!report.attempt([&] { attachStartTerms(entry.first, entry.second); })) {
            startTermsAreFaulty_ = true;
        }
    }
}

void Scope::attachStartTerms(std::size_t sequence, const std::map<int, StatementId>& terms) {
    const DeclaredVariable present = variables_[sequence];
    int expected = terms.begin()->first;
    for (const auto& [index, id] : terms) {
        const TextPlace place = statements()[id].place;
        if (index != expected++) {
            fail(place, fmt::format("the start term {}[{}] is missing: start terms must follow "
                                    "one another",
                                    present.name, expected - 1));
        }
        if (!terms.contains(firstIndex_)) {
            fail(place, fmt::format("the span starts at {1}, not at {2}: give {0}[{1}] = …, or "
                                    "begin the span there with {3} in [{2}, …]",
                                    present.name, firstIndex_, index, timeName_));
        }
        const int offset = index - firstIndex_;
        if (offset == 0) {
            variables_[sequence].start = id;
        } else {
            addTerm({Subscript{timeName_, offset}.on(present.name),
                     present.rate,
                     id,
                     {},
                     sequence,
                     offset},
                    place);
        }
    }
}

std::optional<std::size_t> Scope::termOf(std::size_t sequence, int offset) const {
    const auto found = terms_.find({sequence, offset});
    return found == terms_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t Scope::startTerm(const Token& name, int index) const {
    const auto term = termOf(find(name.text)->index, index - firstIndex_);
    if (!term) {
        fail(name.place,
             startTermsAreFaulty_
                 ? ""
                 : fmt::format("{0}[{1}] is not one of the start terms of {0}", name.text, index));
    }
    return *term;
}

}  // namespace meander::language
