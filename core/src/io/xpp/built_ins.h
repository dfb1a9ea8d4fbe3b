#pragma once

#include <cstddef>
#include <string_view>

namespace meander::xpp {

/// One of XPPAUT's own functions.
struct BuiltIn {
    std::string_view name;
    std::size_t arity = 1;
    std::string_view counterpart;  ///< Its name in model text, if it has one.
    std::string_view refusal;      ///< Set if it is not supported: "delays are".
};

/// `name` is in lower case, as are the names below.
[[nodiscard]] const BuiltIn* findBuiltIn(std::string_view name);

/// True for the names that a file cannot define.
[[nodiscard]] bool isReserved(std::string_view name);

/// The index of `sum(…)of(…)`.
constexpr std::string_view sumIndex = "i'";

/// What XPPAUT divides by in the place of zero.
constexpr double nearlyZero = 2.23e-15;

}  // namespace meander::xpp
