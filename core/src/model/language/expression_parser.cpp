#include "model/language/expression_parser.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "model/language/limits.h"

namespace meander::language {
namespace {

struct Comparison {
    std::string_view spelling;
    Op op;
    bool swapped = false;
};

const Comparison* comparisonAt(const Token& token) {
    static constexpr auto comparisons = std::to_array<Comparison>({{"<", Op::Less},
                                                                   {"<=", Op::LessOrEqual},
                                                                   {">", Op::Less, true},
                                                                   {">=", Op::LessOrEqual, true},
                                                                   {"==", Op::Equal},
                                                                   {"!=", Op::NotEqual}});
    const auto found = std::ranges::find_if(
        comparisons, [&](const Comparison& comparison) { return token.is(comparison.spelling); });
    return found == comparisons.end() ? nullptr : &*found;
}

}  // namespace

Expression parseExpression(Cursor& cursor, const Scope& scope, Report& report,
                           std::span<const std::string> arguments) {
    return ExpressionParser(cursor, scope, report, arguments).run();
}

ExpressionParser::ExpressionParser(Cursor& cursor, const Scope& scope, Report& report,
                                   std::span<const std::string> arguments)
    : cursor_(cursor), scope_(scope), report_(report), arguments_(arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        argumentIndices_.emplace(arguments[i], i);
    }
}

Expression ExpressionParser::run() && {
    const std::size_t first = cursor_.position();
    Formula formula = disjunction();
    if (!unknownNames_.empty()) {
        throw Mistake{};
    }
    return {std::move(formula), std::move(code_), cursor_.placeFrom(first)};
}

/// All recursion passes through here, which bounds the stack and the depth of a Formula.
Formula ExpressionParser::nested(Formula (ExpressionParser::*rule)()) {
    if (++depth_ > maximumDepth) {
        fail(cursor_.previous().place,
             fmt::format("brackets and powers are nested deeper than the limit of {}",
                         maximumDepth));
    }
    Formula formula = (this->*rule)();
    --depth_;
    return formula;
}

bool ExpressionParser::isKeyword(std::string_view word) const {
    const Token& token = cursor_.peek();
    return token.is(word) && (!isWritersName(token.text) || scope_.beginsRange(cursor_));
}

bool ExpressionParser::acceptOr() {
    const bool bars = !insideBars_ && cursor_.peek().is("|") && cursor_.peek(1).is("|");
    const std::size_t length = bars ? 2 : isKeyword("or") ? 1 : 0;
    cursor_.skip(length);
    return length > 0;
}

Formula ExpressionParser::disjunction() {
    std::vector<Formula> operands;
    operands.push_back(conjunction());
    while (acceptOr()) {
        operands.push_back(conjunction());
        emit(Op::Or);
    }
    return joinedFormula(Formula::Kind::Relation, std::move(operands), "or");
}

Formula ExpressionParser::conjunction() {
    std::vector<Formula> operands;
    operands.push_back(negation());
    while (isKeyword("and") || cursor_.peek().is("&&")) {
        cursor_.take();
        operands.push_back(negation());
        emit(Op::And);
    }
    return joinedFormula(Formula::Kind::Relation, std::move(operands), "and");
}

Formula ExpressionParser::negation() {
    if (!isKeyword("not")) {
        return comparison();
    }
    cursor_.take();
    Formula operand = nested(&ExpressionParser::negation);
    emit(Op::Not);
    return makeFormula(Formula::Kind::Not, "", std::move(operand));
}

/// a < x < b is a < x and x < b.
Formula ExpressionParser::comparison() {
    const std::size_t first = cursor_.position();
    Formula left = sum();
    std::vector<Formula> links;
    while (const Comparison* relation = comparisonAt(cursor_.peek())) {
        const Token& sign = cursor_.take();
        const std::size_t chainsBefore = chains_;
        Formula right = sum();
        const bool continues = comparisonAt(cursor_.peek()) != nullptr;
        if (continues && chains_++ != chainsBefore) {
            // The middle is typeset twice, so nesting would double the Formula at each level.
            fail(sign.place, "a chain of comparisons cannot hold another; join them with 'and'");
        }
        code_.push_back({.kind = Instruction::Kind::Compare,
                         .op = relation->op,
                         .swapped = relation->swapped,
                         .chained = continues,
                         .place = cursor_.placeFrom(first)});
        Formula next = continues ? right : Formula{};
        links.push_back(
            makeFormula(Formula::Kind::Relation, sign.text, std::move(left), std::move(right)));
        left = std::move(next);
    }
    for (std::size_t i = 1; i < links.size(); ++i) {
        emit(Op::And);
    }
    return links.empty() ? std::move(left)
                         : joinedFormula(Formula::Kind::Relation, std::move(links), "and");
}

Formula ExpressionParser::sum() {
    std::vector<Formula> terms;
    terms.push_back(product());
    while (cursor_.peek().is("+") || cursor_.peek().is("-")) {
        const bool subtracted = cursor_.take().is("-");
        Formula term = product();
        emit(subtracted ? Op::Subtract : Op::Add);
        terms.push_back(subtracted ? makeFormula(Formula::Kind::Negation, "", std::move(term))
                                   : std::move(term));
    }
    return joinedFormula(Formula::Kind::Sum, std::move(terms));
}

bool ExpressionParser::factorFollows() const {
    const Token& next = cursor_.peek();
    if (next.isName()) {
        return !isOperatorWord(next.text) || !isKeyword(next.text);
    }
    return next.isNumber() || next.opens() || next.is("√") ||
           (next.is("|") && !insideBars_ && !cursor_.peek(1).is("|"));
}

/// The Formula of a*b/c/d*f is (a b)/(c d) times f, which stays shallow however long the term.
Formula ExpressionParser::product() {
    const bool negative = cursor_.accept("-");
    std::vector<Formula> factors;
    std::vector<Formula> numerator;
    std::size_t factorStart = cursor_.position();
    numerator.push_back(signedPower());
    if (negative) {
        emit(Op::Negate);
    }
    while (true) {
        std::vector<Formula> denominator;
        while (cursor_.accept("/")) {
            const std::size_t divisor = cursor_.position();
            denominator.push_back(signedPower());
            emit(Op::Divide);
            if (factorFollows() && !cursor_.peek().isNumber()) {
                refuseAmbiguous(factorStart, cursor_.position(), divisor);
            }
        }
        if (!denominator.empty()) {
            factors.push_back(
                makeFormula(Formula::Kind::Quotient, "",
                            joinedFormula(Formula::Kind::Product, std::exchange(numerator, {})),
                            joinedFormula(Formula::Kind::Product, std::move(denominator))));
        }
        refuseStrayNumber();
        if (!cursor_.accept("*") && !factorFollows()) {
            break;
        }
        factorStart = cursor_.position();
        numerator.push_back(signedPower());
        emit(Op::Multiply);
    }
    std::ranges::move(numerator, std::back_inserter(factors));
    Formula term = joinedFormula(Formula::Kind::Product, std::move(factors));
    return negative ? makeFormula(Formula::Kind::Negation, "", std::move(term)) : std::move(term);
}

/// Shows both readings of the text from `first` to the end of the factor at `split`: the factor
/// either multiplies all that precedes it, or joins the divisor or exponent at `inner`.
void ExpressionParser::refuseAmbiguous(std::size_t first, std::size_t split, std::size_t inner) {
    const std::string head = cursor_.textFrom(first);
    const std::string operand = cursor_.textFrom(inner);
    const std::string lead = head.substr(0, head.size() - operand.size());
    nested(&ExpressionParser::power);
    const std::string factor = cursor_.textFrom(split);
    fail(cursor_.placeFrom(first),
         fmt::format("{0} is ambiguous: write ({1})*{2} or {3}({4}*{2})", cursor_.textFrom(first),
                     head, factor, lead, operand));
}

Formula ExpressionParser::signedPower() {
    bool negative = false;
    while (cursor_.peek().is("-") || cursor_.peek().is("+")) {
        negative = negative != cursor_.take().is("-");
    }
    Formula operand = power();
    if (!negative) {
        return operand;
    }
    emit(Op::Negate);
    return makeFormula(Formula::Kind::Negation, "", std::move(operand));
}

Formula ExpressionParser::power() {
    const std::size_t first = cursor_.position();
    Formula base = primary();
    if (!cursor_.accept("^")) {
        return base;
    }
    const std::size_t second = cursor_.position();
    Formula exponent = nested(&ExpressionParser::signedPower);
    emit(Op::Power);
    checkExponentEnd(first, second);
    return makeFormula(Formula::Kind::Power, "", std::move(base), std::move(exponent));
}

/// On paper an exponent ends where the raised text ends. x^2y can only be x² y, but e^-2t and
/// 2^3x are as likely to be meant one way as the other.
void ExpressionParser::checkExponentEnd(std::size_t base, std::size_t exponent) {
    const Token& last = cursor_.previous();
    const Token& next = cursor_.peek();
    if (last.closes()) {
        return;
    }
    if (last.text == "1" && cursor_.position() == exponent + 1 && next.is("/") && !next.spaced &&
        cursor_.peek(1).isNumber()) {
        cursor_.skip(2);
        const std::string fixed = "(" + cursor_.textFrom(exponent) + ")";
        fail(cursor_.placeFrom(exponent), "a fraction in an exponent needs brackets: ^" + fixed,
             fixed);
    }
    const bool natural = cursor_.at(base).is("e") && !isWritersName("e");
    const bool endsInVariable = scope_.defines(last.text, Symbol::Kind::Time) ||
                                scope_.defines(last.text, Symbol::Kind::Variable) ||
                                argumentIndices_.contains(last.text);
    if (factorFollows() && !next.isNumber() && !isFunction(next)) {
        const bool tight = !next.spaced && (natural || cursor_.at(base).isNumber());
        if (tight || (natural && !endsInVariable)) {
            refuseAmbiguous(base, cursor_.position(), exponent);
        }
    }
    if (natural && !next.spaced && (next.is("/") || (next.is("*") && !endsInVariable))) {
        report_.notice(cursor_.placeFrom(base),
                       fmt::format("the exponent ends before the '{}'; put it in brackets if it "
                                   "should go further",
                                   next.text));
    }
}

}  // namespace meander::language
