#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "model/language/expression_parser.h"
#include "model/language/term_notation.h"

namespace meander::language {

namespace {

/// True before a bracket that is a sum with plain time as a term: (-1 + t), ((t - 1)).
bool bracketHoldsShiftedTime(const Cursor& cursor, const std::string& time) {
    const std::size_t open = cursor.position();
    std::size_t first = open;
    while (cursor.at(first).opens()) {
        ++first;
    }
    int depth = static_cast<int>(first - open);
    int level = depth;  // Of the outermost sum so far.
    for (std::size_t i = first; depth > 0 && cursor.at(i).kind != Token::Kind::End; ++i) {
        const Token& next = cursor.at(i + 1);
        depth += static_cast<int>(cursor.at(i).opens()) - static_cast<int>(cursor.at(i).closes());
        level = std::min(level, depth);
        if (depth == level && cursor.at(i).is(time) && (i == first || cursor.at(i - 1).is("+")) &&
            (next.is("+") || next.is("-") || next.closes())) {
            // The brackets round that sum must all close together, unlike those of ((t - 1)*k).
            return level == 1 ||
                   cursor.afterBracket(open + level - 1) + level - 1 == cursor.afterBracket(open);
        }
    }
    return false;
}

}  // namespace

bool ExpressionParser::isWritersName(const std::string& text) const {
    return argumentIndices_.contains(text) || scope_.find(text) != nullptr;
}

bool ExpressionParser::isFunction(const Token& token) const {
    return isWritersName(token.text) ? scope_.defines(token.text, Symbol::Kind::Function)
                                     : findBuiltInFunction(token.text) != nullptr;
}

Formula ExpressionParser::name() {
    if (auto derivative = leibnizDerivative()) {
        return std::move(*derivative);
    }
    if (flatExponentFollows() && cursor_.peek(2).isName()) {
        report_.notice(cursor_.peek().place,
                       fmt::format("e-{0} is read as a difference; write exp(-{0}) if an exponent "
                                   "is meant",
                                   cursor_.peek(2).text));
    }
    const Token& token = cursor_.take();
    if (const auto argument = argumentIndices_.find(token.text);
        argument != argumentIndices_.end()) {
        code_.push_back({.kind = Instruction::Kind::Argument, .index = argument->second});
        return value(token, true);
    }
    if (const Symbol* symbol = scope_.find(token.text)) {
        if (auto indexed = term(token, *symbol)) {
            return std::move(*indexed);
        }
        switch (symbol->kind) {
        case Symbol::Kind::Function:
            return userCall(token, *symbol);
        case Symbol::Kind::Variable:
        case Symbol::Kind::Rate:
            return variable(token, *symbol);
        default:
            pushSymbol(*symbol, token.place);
            return value(token, symbol->kind == Symbol::Kind::Quantity);
        }
    }
    if (const auto constant = findBuiltInConstant(token.text)) {
        push(*constant);
        return {Formula::Kind::Name, token.text};
    }
    if ((token.is("table") || token.is("steps")) && cursor_.peek().opens()) {
        return tableCall(token);
    }
    if (token.is("change") && cursor_.peek().opens()) {
        return changeCall(token);
    }
    const BuiltInFunction* function = findBuiltInFunction(token.text);
    return function != nullptr ? builtInCall(token, *function) : unknown(token);
}

/// Reading goes on, so that the other unknown names of the line are found too.
Formula ExpressionParser::unknown(const Token& token) {
    const bool called = cursor_.peek().opens() && !cursor_.peek().spaced;
    if (unknownNames_.insert(token.text).second && !report_.full()) {
        Diagnostic error = scope_.unknownName(token, arguments_);
        if (called && error.replacement.empty() && !error.unknownName.empty()) {
            error.message += fmt::format(", or as a function, as in {}(u) = u^2", token.text);
        }
        // The kt of e^-kt or 1/kt must stay together when it becomes a product.
        const std::size_t before = cursor_.position() - 2;
        const Token& sign = cursor_.at(cursor_.at(before).is("-") ? before - 1 : before);
        if ((sign.is("^") || sign.is("/")) && error.replacement.find('*') != std::string::npos) {
            error.replacement = fmt::format("({})", error.replacement);
            error.message =
                fmt::format("unknown name '{}'; did you mean {}?", token.text, error.replacement);
        }
        report_.add(std::move(error));
    }
    if (called) {
        callArguments(token, 1, std::numeric_limits<std::size_t>::max());
    }
    return {Formula::Kind::Name, token.text};
}

void ExpressionParser::pushSymbol(const Symbol& symbol, TextPlace place) {
    Instruction step{.kind = Instruction::Kind::Leaf, .place = place, .index = symbol.index};
    if (symbol.kind == Symbol::Kind::Time) {
        step.op = Op::Time;
    } else if (symbol.kind == Symbol::Kind::Variable) {
        step.op = Op::Variable;
    } else if (symbol.kind == Symbol::Kind::Parameter) {
        step.op = Op::Parameter;
    } else {
        step.kind = Instruction::Kind::Definition;
        step.definition = symbol.definition;
    }
    code_.push_back(step);
}

std::optional<Formula> ExpressionParser::leibnizDerivative() {
    const std::size_t first = cursor_.position();
    const auto derivative = readLeibnizDerivative(cursor_);
    if (!derivative) {
        return std::nullopt;
    }
    const Symbol* symbol = scope_.find(derivative->primed(derivative->order));
    const bool quotient =
        isWritersName(cursor_.at(first).text) && isWritersName("d" + scope_.timeName());
    if (symbol == nullptr || derivative->timeName != scope_.timeName() || quotient) {
        cursor_.moveTo(first);
        return std::nullopt;
    }
    pushSymbol(*symbol, cursor_.placeFrom(first));
    return Formula{Formula::Kind::Derivative, derivative->primed(derivative->order - 1)};
}

bool ExpressionParser::bracketHoldsOneToken() const {
    return cursor_.peek().opens() && cursor_.peek(2).closes();
}

/// True before (t - 1), (t/2), (2t) or (-1), which after a variable read as a time, not as a
/// factor.
bool ExpressionParser::bracketHoldsAnotherTime() const {
    if (!cursor_.peek().opens()) {
        return false;
    }
    const std::string& time = scope_.timeName();
    if (bracketHoldsShiftedTime(cursor_, time)) {
        return true;
    }
    if (cursor_.peek(1).is(time)) {
        const Token& after = cursor_.peek(2);
        const bool scaled = after.is("*") && cursor_.peek(3).isNumber() && cursor_.peek(4).closes();
        return after.is("-") || after.is("+") || after.is("/") || scaled;
    }
    if (cursor_.peek(1).is("-") && cursor_.peek(3).closes()) {
        return cursor_.peek(2).isNumber() || cursor_.peek(2).is(time);
    }
    const std::size_t star = cursor_.peek(2).is("*") ? 1 : 0;
    return cursor_.peek(1).isNumber() && cursor_.peek(2 + star).is(time) &&
           cursor_.peek(3 + star).closes();
}

void ExpressionParser::refuseAnotherTime(const Token& token) {
    const std::size_t open = cursor_.position();
    const bool delay = bracketHoldsAnotherTime();
    cursor_.moveTo(cursor_.afterBracket(open));
    fail(
        cursor_.placeFrom(open - 1),
        fmt::format("{0}{1} reads as {0} at another {2}; write {0}*{1} for a product, or {0} alone "
                    "for its present value",
                    token.text, cursor_.textFrom(open),
                    delay ? "time, and delays are not supported" : "point"));
}

void ExpressionParser::pushStartValue(std::size_t variable, TextPlace place) {
    code_.push_back({.kind = Instruction::Kind::Leaf,
                     .op = Op::StartValue,
                     .place = place,
                     .index = variable,
                     .definition = scope_.variables()[variable].start});
}

/// x[n - 1] or x[0] in a difference equation. A named quantity has terms too.
std::optional<Formula> ExpressionParser::term(const Token& token, const Symbol& symbol) {
    const bool isVariable = symbol.kind == Symbol::Kind::Variable;
    const bool square = cursor_.peek().is("[") && !cursor_.peek().spaced;
    if (!scope_.discrete() ||
        !(isVariable || (symbol.kind == Symbol::Kind::Quantity && !cursor_.peek().is("(")))) {
        return {};
    }
    const std::size_t open = cursor_.position();
    const std::string& index = scope_.timeName();
    const auto subscript = readSubscript(cursor_);
    if (subscript && subscript->index.empty() && isVariable) {
        pushStartValue(scope_.startTerm(token, subscript->offset), token.place);
    } else if (subscript && subscript->index == index && !argumentIndices_.contains(index)) {
        pushSymbol(symbol, token.place);
        code_.push_back({.kind = Instruction::Kind::Shift,
                         .place = cursor_.placeFrom(open - 1),
                         .value = static_cast<double>(subscript->offset)});
    } else if (square || (subscript && subscript->index == index)) {
        fail(token.place, fmt::format("a term is written {0}[{1}], {0}[{1}-1] and so on, with the "
                                      "model's index and a whole "
                                      "number; for a product, write * before the bracket",
                                      token.text, index));
    } else {
        cursor_.moveTo(open);
        return {};
    }
    return Formula{Formula::Kind::Name, subscript->on(token.text)};
}

Formula ExpressionParser::variable(const Token& token, const Symbol& symbol) {
    const Token& inside = cursor_.peek(1);
    const std::size_t sign = inside.is("-") ? 1 : 0;
    if (const Token& number = cursor_.peek(1 + sign); cursor_.peek().opens() && number.isNumber() &&
                                                      cursor_.peek(2 + sign).closes() &&
                                                      symbol.kind == Symbol::Kind::Variable) {
        const double time = (sign == 0 ? 1 : -1) * numberValue(number);
        const std::optional<StatementId> start = scope_.variables()[symbol.index].start;
        if (time == 0 || (start && time == scope_.statements()[*start].startTime)) {
            const Token& open = cursor_.peek();
            cursor_.skip(2 + sign);
            close(open);
            pushStartValue(symbol.index, token.place);
            code_.back().value = time;
            return makeFormula(Formula::Kind::Call, token.text,
                               Formula{Formula::Kind::Number, fmt::format("{}", time + 0.0)});
        }
    }
    if (bracketHoldsOneToken() && inside.is(scope_.timeName())) {
        cursor_.skip(2);
        close(cursor_.at(cursor_.position() - 2));
    } else if (bracketHoldsOneToken() || bracketHoldsAnotherTime()) {
        refuseAnotherTime(token);
    }
    pushSymbol(symbol, token.place);
    return {Formula::Kind::Name, token.text};
}

/// What may follow time, a parameter, a named quantity or an argument, once it is pushed. Only
/// lowering can tell whether a formula changes with time, so some checks are left to it.
Formula ExpressionParser::value(const Token& token, bool isFormula) {
    const Token& inside = cursor_.peek(1);
    if (bracketHoldsOneToken() && inside.is(scope_.timeName())) {
        code_.push_back({.kind = Instruction::Kind::AtPresent, .place = token.place});
        cursor_.skip(2);
        close(cursor_.at(cursor_.position() - 2));
    } else if (bracketHoldsOneToken() && (isFormula || inside.text == "0")) {
        refuseAnotherTime(token);
    } else if (isFormula && bracketHoldsAnotherTime()) {
        code_.push_back({.kind = Instruction::Kind::Multiplier, .place = token.place});
    }
    if (cursor_.peek().is("(") && findBuiltInFunction(token.text) != nullptr) {
        report_.notice(token.place, fmt::format("{0} is defined in this model, so {0}(…) is a "
                                                "product and not the built-in function",
                                                token.text));
    }
    return {Formula::Kind::Name, token.text};
}

}  // namespace meander::language
