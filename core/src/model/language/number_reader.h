#pragma once

#include <functional>

#include "meander/range.h"
#include "model/language/expression_parser.h"

namespace meander::language {

/// Reads the numbers of ranges, settings and presets, each of which may be a constant formula.
/// Every member throws a Mistake for what it cannot accept.
class NumberReader {
public:
    using Evaluator = std::function<double(const Expression&)>;

    NumberReader(const Scope& scope, Report& report, Evaluator evaluate);

    /// A finite number, from a formula that may use parameters.
    [[nodiscard]] double number(Cursor& cursor) const;

    /// A finite number, from a formula that uses none of the writer's names.
    [[nodiscard]] double plainNumber(Cursor& cursor) const;

    /// A number greater than zero.
    [[nodiscard]] double stepSize(Cursor& cursor) const;

    /// `in [low, high]`, with low below high.
    [[nodiscard]] Range range(Cursor& cursor, bool mayFall = false) const;

private:
    [[nodiscard]] double valueOf(const Expression& expression) const;

    const Scope& scope_;
    Report& report_;
    Evaluator evaluate_;
};

/// Throws a Mistake unless the value is finite.
void requireFinite(double value, TextPlace place);

}  // namespace meander::language
