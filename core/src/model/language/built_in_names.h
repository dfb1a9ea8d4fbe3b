#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "model/expression/operation.h"

namespace meander::language {

struct BuiltInFunction {
    /// sec x is 1/cos x, and asec x is acos(1/x).
    enum class Reciprocal { None, OfResult, OfArgument };

    std::string_view name;
    Op op;
    Reciprocal reciprocal = Reciprocal::None;
};

[[nodiscard]] std::span<const BuiltInFunction> builtInFunctions();
[[nodiscard]] const BuiltInFunction* findBuiltInFunction(std::string_view name);
[[nodiscard]] std::optional<double> findBuiltInConstant(std::string_view name);
[[nodiscard]] bool isBuiltInName(std::string_view name);

/// True for and, or, not and in.
[[nodiscard]] bool isOperatorWord(std::string_view name);

}  // namespace meander::language
