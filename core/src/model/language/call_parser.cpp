#include <limits>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/language/expression_parser.h"

namespace meander::language {

std::vector<Formula> ExpressionParser::callArguments(const Token& function, std::size_t least,
                                                     std::size_t most) {
    const Token& open = cursor_.take();
    const bool outside = std::exchange(insideBars_, false);
    std::vector<Formula> arguments;
    std::vector<std::size_t> commas;
    while (!arguments.empty() || !cursor_.peek().closes()) {
        arguments.push_back(nested(&ExpressionParser::disjunction));
        if (!cursor_.accept(",")) {
            break;
        }
        commas.push_back(cursor_.position() - 1);
    }
    insideBars_ = outside;
    close(open);
    if (arguments.size() > most) {
        if (function.is("log") && arguments.size() == 2) {
            fail(function.place,
                 "log takes 1 argument, written without a decimal comma, and is "
                 "natural; for the base b write log(x)/log(b)");
        }
        for (const std::size_t comma : commas) {
            cursor_.refuseDecimalComma(comma);
        }
    }
    if (arguments.size() < least || arguments.size() > most) {
        fail(function.place, fmt::format("{} takes {}{} argument{}, not {}", function.text,
                                         most > least ? "at least " : "", least,
                                         least == 1 ? "" : "s", arguments.size()));
    }
    return arguments;
}

/// The x of `sin x`, which needs no brackets as long as nothing could be taken to extend it.
Formula ExpressionParser::bareArgument(const Token& function) {
    if (!factorFollows()) {
        fail(function.place, fmt::format("{0} is a function: write {0}(…), or define {0} = 1 to "
                                         "use the name for a parameter",
                                         function.text));
    }
    Formula argument = nested(&ExpressionParser::primary);
    const Token& next = cursor_.peek();
    if ((factorFollows() && !isFunction(next)) || next.is("*") || next.is("/") || next.is("^")) {
        fail(function.place, fmt::format("it is ambiguous where the argument of {0} ends: put it "
                                         "in brackets, as in {0}(2*x)",
                                         function.text));
    }
    return argument;
}

Formula ExpressionParser::builtInCall(const Token& token, const BuiltInFunction& function) {
    const auto count = static_cast<std::size_t>(arity(function.op));
    const Token* exponent = nullptr;  // The 2 of sin^2(x).
    if (cursor_.accept("^")) {
        const bool enclosed = bracketHoldsOneToken();
        exponent = &cursor_.peek(enclosed ? 1 : 0);
        if (!exponent->isNumber()) {
            const bool invertible = findBuiltInFunction("a" + token.text) != nullptr;
            fail(token.place,
                 fmt::format("a power of {0} is written {0}(x)^n{1}", token.text,
                             invertible ? ", and its inverse a" + token.text + "(x)" : ""));
        }
        cursor_.skip(enclosed ? 3 : 1);
    }
    if (function.reciprocal != BuiltInFunction::Reciprocal::None) {
        push(1);
    }
    Formula call{Formula::Kind::Call, token.text};
    const bool variadic = function.op == Op::Min || function.op == Op::Max;
    if (cursor_.peek().opens()) {
        call.operands =
            callArguments(token, count, variadic ? std::numeric_limits<std::size_t>::max() : count);
    } else if (count == 1) {
        call.operands.push_back(bareArgument(token));
    } else {
        fail(token.place, fmt::format("{} is a function: write {}({})", token.text, token.text,
                                      count == 2 ? "a, b" : "condition, a, b"));
    }
    if (function.reciprocal == BuiltInFunction::Reciprocal::OfArgument) {
        emit(Op::Divide);
    }
    for (std::size_t used = count; used <= call.operands.size(); ++used) {
        emit(function.op);
    }
    if (function.reciprocal == BuiltInFunction::Reciprocal::OfResult) {
        emit(Op::Divide);
    }
    if (exponent == nullptr) {
        return call;
    }
    push(numberValue(*exponent));
    emit(Op::Power);
    return makeFormula(Formula::Kind::Power, "", std::move(call),
                       Formula{Formula::Kind::Number, exponent->text});
}

Formula ExpressionParser::tableCall(const Token& token) {
    const Token& open = cursor_.take();
    const bool outside = std::exchange(insideBars_, false);
    const auto need = [&](bool holds) {
        if (!holds) {
            fail(cursor_.peek().place,
                 fmt::format(
                     "{0} takes its argument and then points, as in {0}({1}, (0, 4), (10, 14))",
                     token.text, scope_.timeName()));
        }
    };
    const std::size_t first = cursor_.position();
    need(!(cursor_.peek().opens() && cursor_.peek(2).is(",")));
    Formula call =
        makeFormula(Formula::Kind::Call, token.text, nested(&ExpressionParser::disjunction));
    TypedTable table{.argumentText = cursor_.textFrom(first), .stepwise = token.is("steps")};
    need(cursor_.peek().is(","));
    while (cursor_.accept(",")) {
        need(cursor_.peek().opens());
        const Token& bracket = cursor_.take();
        Formula& point = call.operands.emplace_back(Formula{Formula::Kind::Call});
        for (TextPlace& place : table.places.emplace_back()) {
            need(point.operands.empty() || cursor_.accept(","));
            const std::size_t start = cursor_.position();
            point.operands.push_back(nested(&ExpressionParser::disjunction));
            place = cursor_.placeFrom(start);
        }
        close(bracket);
    }
    insideBars_ = outside;
    close(open);
    code_.push_back({.kind = Instruction::Kind::Table,
                     .place = token.place,
                     .table = std::make_shared<const TypedTable>(std::move(table))});
    return call;
}

Formula ExpressionParser::changeCall(const Token& token) {
    Formula call{Formula::Kind::Call, token.text, callArguments(token, 1, 1)};
    code_.push_back({.kind = Instruction::Kind::Change, .place = token.place});
    return call;
}

Formula ExpressionParser::userCall(const Token& token, const Symbol& symbol) {
    const std::vector<std::string>& names = scope_.statements()[symbol.definition].arguments;
    const std::string& time = scope_.timeName();
    Formula call{Formula::Kind::Call, token.text};
    if (cursor_.peek().opens()) {
        call.operands = callArguments(token, names.size(), names.size());
    } else if (names.size() == 1 && names.front() == time && !argumentIndices_.contains(time)) {
        // After N(t) = S + I, a textbook goes on to write plain N.
        pushSymbol(*scope_.find(time), token.place);
        call.kind = Formula::Kind::Name;
    } else {
        const std::string fixed = fmt::format("{}({})", token.text, fmt::join(names, ", "));
        fail(token.place, fmt::format("{} is a function: write {}", token.text, fixed), fixed);
    }
    code_.push_back(
        {.kind = Instruction::Kind::Call, .place = token.place, .definition = symbol.definition});
    return call;
}

}  // namespace meander::language
