#include <utility>

#include <fmt/format.h>

#include "model/language/characters.h"
#include "model/language/expression_parser.h"

namespace meander::language {

Formula ExpressionParser::primary() {
    const Token& token = cursor_.peek();
    if (token.isNumber()) {
        return number();
    }
    if (token.opens()) {
        return bracketed();
    }
    if (token.is("|")) {
        return absoluteValue();
    }
    if (token.is("√")) {
        return squareRoot();
    }
    if (!token.isName() || !factorFollows()) {
        cursor_.unexpected("a number, a name or a bracket");
    }
    return name();
}

/// An e after digits can be an exponent, Euler's number, or the start of one of the writer's names.
Formula ExpressionParser::number() {
    const std::size_t first = cursor_.position();
    const Token& token = cursor_.take();
    const auto marker = token.text.find_first_of("eE");
    const std::string digits = token.text.substr(0, marker);
    // A value such as d = 6e-9 is no product, whatever else is called e.
    const bool alone = cursor_.atEnd() && (first == 0 || cursor_.at(first - 1).is("="));
    if (marker != std::string::npos && digits != "1" && !alone) {
        const std::string tail = token.text.substr(marker);
        if (isWritersName(tail.substr(0, tail.find_first_of("+-")))) {
            report_.notice(token.place, fmt::format("{} is read as one number; write {}*{} if a "
                                                    "product is meant",
                                                    token.text, digits, tail));
        }
    }
    if (const Token& group = cursor_.peek(1);
        cursor_.peek().is(",") && !group.spaced && group.text.size() == 3 && group.isNumber() &&
        group.text.starts_with('0') && isDigit(group.text[1])) {
        report_.notice(token.place,
                       fmt::format("{0},{1} is read as two numbers; a number has no commas in it",
                                   token.text, group.text));
    }
    if (flatExponentFollows()) {
        cursor_.skip(3);
        fail(cursor_.placeFrom(first),
             fmt::format("{2} is ambiguous: write {0}*exp(-{1}), {0}*10^(-{1}) or {0}*e - {1}",
                         token.text, cursor_.previous().text, cursor_.textFrom(first)));
    }
    push(numberValue(token));
    return {Formula::Kind::Number, token.text};
}

/// True before e-t or e-3, which is what is left of an exponent once a PDF has flattened it.
bool ExpressionParser::flatExponentFollows() const {
    const Token& operand = cursor_.peek(2);
    return cursor_.peek().is("e") && !isWritersName("e") && cursor_.peek(1).is("-") &&
           !operand.spaced && (operand.isName() || operand.isNumber());
}

/// A number after a factor is a lost exponent, a split number or a pasted equation's number.
void ExpressionParser::refuseStrayNumber() const {
    const Token& next = cursor_.peek();
    if (next.isNumber()) {
        fail(next.place, fmt::format("an operator is missing before {}: write * to multiply or ^ "
                                     "for a power, and no spaces inside a number or a name",
                                     next.text));
    }
    if (next.spaced && bracketHoldsOneToken() && cursor_.peek(1).isNumber() &&
        cursor_.peek(3).kind == Token::Kind::End) {
        fail(next.place, fmt::format("({}) looks like the number of an equation: delete it, or "
                                     "write * before it to multiply",
                                     cursor_.peek(1).text));
    }
}

/// What stands between brackets or bars. Bars hold no more than a sum.
Formula ExpressionParser::bracketed() {
    const Token& open = cursor_.take();
    const bool outside = std::exchange(insideBars_, open.is("|"));
    Formula inner = nested(insideBars_ ? &ExpressionParser::sum : &ExpressionParser::disjunction);
    insideBars_ = outside;
    close(open);
    return inner;
}

Formula ExpressionParser::absoluteValue() {
    Formula inner = bracketed();
    emit(Op::Abs);
    return makeFormula(Formula::Kind::Call, "abs", std::move(inner));
}

Formula ExpressionParser::squareRoot() {
    const std::size_t first = cursor_.position();
    cursor_.take();
    const bool enclosed = cursor_.peek().opens();
    Formula radicand = nested(&ExpressionParser::primary);
    if (!enclosed && factorFollows() && !cursor_.peek().isNumber()) {
        refuseAmbiguous(first, cursor_.position(), first + 1);
    }
    emit(Op::Sqrt);
    return makeFormula(Formula::Kind::Call, "sqrt", std::move(radicand));
}

void ExpressionParser::close(const Token& open) {
    const std::string closing = open.is("(") ? ")" : open.is("[") ? "]" : open.is("{") ? "}" : "|";
    if (cursor_.accept(closing)) {
        return;
    }
    const Token& found = cursor_.peek();
    if (cursor_.atEnd() || isKeyword("in")) {
        fail(open.place, fmt::format("the bracket '{}' is never closed: a '{}' is missing",
                                     open.text, closing));
    }
    if (found.closes()) {
        fail(found.place,
             fmt::format("the bracket '{}' in column {} must be closed by '{}', not '{}'",
                         open.text, open.place.column, closing, found.text),
             closing);
    }
    if (found.is("=")) {
        fail(found.place, "a condition compares with ==, <= or >=, not with '='", "==");
    }
    cursor_.unexpected(fmt::format("'{}'", closing));
}

}  // namespace meander::language
