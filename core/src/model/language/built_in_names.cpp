#include "model/language/built_in_names.h"

#include <algorithm>
#include <array>
#include <numbers>

#include "model/language/characters.h"

namespace meander::language {
namespace {

using enum BuiltInFunction::Reciprocal;

// clang-format off
constexpr auto functions = std::to_array<BuiltInFunction>({
    {"exp", Op::Exp}, {"log", Op::Log}, {"ln", Op::Log}, {"log10", Op::Log10},
    {"sqrt", Op::Sqrt}, {"pow", Op::Power}, {"abs", Op::Abs}, {"sign", Op::Sign},
    {"sgn", Op::Sign}, {"min", Op::Min}, {"max", Op::Max}, {"floor", Op::Floor},
    {"ceil", Op::Ceil}, {"mod", Op::Mod}, {"step", Op::Step}, {"if", Op::Select},
    {"sin", Op::Sin}, {"cos", Op::Cos}, {"tan", Op::Tan},
    {"sinh", Op::Sinh}, {"cosh", Op::Cosh}, {"tanh", Op::Tanh},
    {"asin", Op::Asin}, {"acos", Op::Acos}, {"atan", Op::Atan}, {"atan2", Op::Atan2},
    {"arcsin", Op::Asin}, {"arccos", Op::Acos}, {"arctan", Op::Atan},
    {"asinh", Op::Asinh}, {"acosh", Op::Acosh}, {"atanh", Op::Atanh},
    {"arcsinh", Op::Asinh}, {"arccosh", Op::Acosh}, {"arctanh", Op::Atanh},
    {"erf", Op::Erf}, {"erfc", Op::Erfc}, {"lgamma", Op::LogGamma},
    {"csc", Op::Sin, OfResult}, {"sec", Op::Cos, OfResult}, {"cot", Op::Tan, OfResult},
    {"csch", Op::Sinh, OfResult}, {"sech", Op::Cosh, OfResult}, {"coth", Op::Tanh, OfResult},
    {"acsc", Op::Asin, OfArgument}, {"asec", Op::Acos, OfArgument},
    {"acot", Op::Atan, OfArgument}, {"acsch", Op::Asinh, OfArgument},
    {"asech", Op::Acosh, OfArgument}, {"acoth", Op::Atanh, OfArgument},
});
// clang-format on

}  // namespace

std::span<const BuiltInFunction> builtInFunctions() {
    return functions;
}

const BuiltInFunction* findBuiltInFunction(std::string_view name) {
    const auto found = std::ranges::find(functions, name, &BuiltInFunction::name);
    return found == functions.end() ? nullptr : &*found;
}

std::optional<double> findBuiltInConstant(std::string_view name) {
    if (name == "pi" || name == "π") {
        return std::numbers::pi;
    }
    return name == "e" ? std::optional(std::numbers::e) : std::nullopt;
}

bool isBuiltInName(std::string_view name) {
    return findBuiltInConstant(name) || findBuiltInFunction(name) != nullptr;
}

std::optional<ObservationModel::Distribution> findDistribution(std::string_view name) {
    const std::string opening = lowerCase(name) + "(";
    for (std::size_t i = 0; i < distributionForms.size(); ++i) {
        if (distributionForms.at(i).starts_with(opening)) {
            return static_cast<ObservationModel::Distribution>(i);
        }
    }
    return {};
}

bool isOperatorWord(std::string_view name) {
    return name == "and" || name == "or" || name == "not" || name == "in";
}

}  // namespace meander::language
