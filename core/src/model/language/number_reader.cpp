#include "model/language/number_reader.h"

#include <cmath>
#include <utility>

#include <fmt/format.h>

namespace meander::language {

void requireFinite(double value, TextPlace place) {
    if (std::isnan(value)) {
        fail(place, "this is undefined, as 0/0 and sqrt(-1) are; a finite number is needed");
    }
    if (std::isinf(value)) {
        fail(place,
             "this is infinite, from an overflow or a division by zero; a finite number is "
             "needed");
    }
}

NumberReader::NumberReader(const Scope& scope, Report& report, Evaluator evaluate)
    : scope_(scope), report_(report), evaluate_(std::move(evaluate)) {}

double NumberReader::valueOf(const Expression& expression) const {
    const double value = evaluate_(expression);
    requireFinite(value, expression.place);
    return value;
}

double NumberReader::number(Cursor& cursor) const {
    return valueOf(parseExpression(cursor, scope_, report_));
}

double NumberReader::plainNumber(Cursor& cursor) const {
    const Expression expression = parseExpression(cursor, scope_, report_);
    for (const Instruction& step : expression.code) {
        if (step.kind == Instruction::Kind::Leaf || step.definition) {
            fail(step.place, "only numbers can be used here, not the model's names");
        }
    }
    return valueOf(expression);
}

double NumberReader::stepSize(Cursor& cursor) const {
    const std::size_t first = cursor.position();
    const double step = number(cursor);
    if (step <= 0) {
        cursor.refuseDecimalComma(cursor.position());
        fail(cursor.placeFrom(first), "the step dt must be greater than 0");
    }
    return step;
}

Range NumberReader::range(Cursor& cursor, bool mayFall) const {
    cursor.expect("in");
    const std::size_t first = cursor.position();
    if (!cursor.accept("[") && !cursor.accept("(")) {
        cursor.unexpected("a range such as [0, 10]");
    }
    const double low = number(cursor);
    cursor.expect(",");
    const double high = number(cursor);
    if (!cursor.accept("]") && !cursor.accept(")")) {
        for (std::size_t i = cursor.position(); i > first && !cursor.atEnd(); --i) {
            cursor.refuseDecimalComma(i);
        }
        cursor.unexpected("']'");
    }
    const TextPlace place = cursor.placeFrom(first);
    if (low == high) {
        fail(place, fmt::format("this range is empty: both its ends are {}", low));
    }
    if (low > high && !mayFall) {
        const std::string fixed = fmt::format("[{}, {}]", high, low);
        fail(place, "this range is reversed: write the lower end first, as in " + fixed, fixed);
    }
    if (std::isinf(high - low)) {
        fail(place, "this range is too wide: its width must be below about 1e308");
    }
    return {low, high};
}

}  // namespace meander::language
