#include "io/xpp/built_ins.h"

#include <algorithm>
#include <array>

namespace meander::xpp {
namespace {

// clang-format off
constexpr auto builtIns = std::to_array<BuiltIn>({
    {"sin", 1, "sin"}, {"cos", 1, "cos"}, {"tan", 1, "tan"},
    {"asin", 1, "asin"}, {"acos", 1, "acos"}, {"atan", 1, "atan"}, {"atan2", 2, "atan2"},
    {"sinh", 1, "sinh"}, {"cosh", 1, "cosh"}, {"tanh", 1, "tanh"},
    {"exp", 1, "exp"}, {"ln", 1, "ln"}, {"log", 1, "log"}, {"log10", 1, "log10"},
    {"sqrt", 1, "sqrt"}, {"abs", 1, "abs"}, {"sign", 1, "sign"}, {"heav", 1, "step"},
    {"flr", 1, "floor"}, {"ceil", 1, "ceil"}, {"mod", 2, "mod"},
    {"min", 2, "min"}, {"max", 2, "max"},
    {"erf", 1, "erf"}, {"erfc", 1, "erfc"}, {"lgamma", 1, "lgamma"},
    {"if", 1, "if"}, {"sum", 2}, {"shift", 2},
    {"delay", 2, "", "delays are"}, {"del_shft", 3, "", "delays are"},
    {"ran", 1, "", "random numbers are"}, {"normal", 2, "", "random numbers are"},
    {"poisson", 1, "", "random numbers are"},
    {"besselj", 2, "", "Bessel functions are"}, {"bessely", 2, "", "Bessel functions are"},
    {"besseli", 2, "", "Bessel functions are"},
    {"ishift", 2, "", "addresses of variables are"}, {"set", 3, "", "addresses of variables are"},
    {"hom_bcs", 1, "", "boundary value problems are"},
});
// clang-format on

}  // namespace

const BuiltIn* findBuiltIn(std::string_view name) {
    const auto found = std::ranges::find(builtIns, name, &BuiltIn::name);
    return found == builtIns.end() ? nullptr : &*found;
}

bool isReserved(std::string_view name) {
    // The manual lists ceil, but the program lacks it, so files define their own.
    const BuiltIn* builtIn = findBuiltIn(name);
    return (builtIn != nullptr && builtIn->refusal.empty() && name != "ceil") || name == "t" ||
           name == "not" || name == "then" || name == "else";
}

}  // namespace meander::xpp
