#pragma once

#include <optional>
#include <vector>

#include "model/expression/dynamics.h"
#include "model/language/scope.h"

namespace meander::language {

/// One step of an expression in postfix order, with its names resolved.
struct Instruction {
    enum class Kind : std::uint8_t {
        Constant,    ///< Pushes `value`.
        Leaf,        ///< Pushes the graph leaf `op` with `index`. `value` is the 0 of x(0).
        Apply,       ///< Replaces the operands of `op` by its result.
        Compare,     ///< As Apply, for a comparison.
        Argument,    ///< Pushes argument `index` of the function being expanded.
        Definition,  ///< Pushes the value of `definition`.
        Call,        ///< Replaces the arguments of the function `definition` by its result.
        Shift,       ///< Moves the formula just pushed along the index by `value` steps.
        AtPresent,   ///< Checks that the q of q(t), just pushed, changes with time.
        Multiplier,  ///< Checks that the q of q(t - 1), just pushed, does not.
        Input,       ///< Pushes input `index`.
        Table,       ///< Replaces an argument and the x and y of each point by their table.
        Change,      ///< Replaces the formula just pushed by its rise since the row before.
    };

    Kind kind = Kind::Constant;
    Op op = Op::Constant;
    bool swapped = false;  ///< Of a comparison: a > b is b < a.
    bool chained = false;  ///< Of a comparison: its right side stays, for the next one.
    TextPlace place;
    std::size_t index = 0;
    double value = 0;
    std::optional<StatementId> definition;    ///< The statement that must be lowered first.
    std::shared_ptr<const TypedTable> table;  ///< As written, with no nodes yet.
};

using Code = std::vector<Instruction>;

}  // namespace meander::language
