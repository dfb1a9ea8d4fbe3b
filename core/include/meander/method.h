#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace meander {

/// A way to integrate. Later releases may add methods.
enum class Method { Auto, Euler, Heun, Rk4, Rk45, Bdf, Taylor };

[[nodiscard]] std::span<const Method> allMethods();

/// The name in model text and flags: "rk4".
[[nodiscard]] std::string_view methodName(Method method);

/// The name in prose and legends: "RK4".
[[nodiscard]] std::string_view methodTitle(Method method);

/// The inverse of methodName, in any letter case.
[[nodiscard]] std::optional<Method> methodNamed(std::string_view name);

/// True for the methods that take steps of length dt, false for those that choose their own.
[[nodiscard]] bool hasFixedStep(Method method);

}  // namespace meander
