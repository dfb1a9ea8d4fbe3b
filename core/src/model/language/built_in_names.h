#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "meander/model.h"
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

/// In the order of ObservationModel::Distribution, each with its arguments.
constexpr auto distributionForms =
    std::to_array<std::string_view>({"normal(mean, sd)", "lognormal(median, sd)", "poisson(mean)",
                                     "negbinomial(mean, size)", "binomial(n, p)"});
/// In any letter case.
[[nodiscard]] std::optional<ObservationModel::Distribution> findDistribution(std::string_view name);

/// True for and, or, not and in.
[[nodiscard]] bool isOperatorWord(std::string_view name);

}  // namespace meander::language
