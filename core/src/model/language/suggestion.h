#pragma once

#include <span>
#include <string>
#include <string_view>

namespace meander::language {

/// The candidate that `name` is most likely a slip for, or nothing if none is close.
[[nodiscard]] std::string nearestName(std::string_view name,
                                      std::span<const std::string_view> candidates);

/// `name` as candidates run together, "b*S*I" for "bSI" and "x^2" for "x2", or else nothing.
[[nodiscard]] std::string asProduct(std::string_view name,
                                    std::span<const std::string_view> candidates);

}  // namespace meander::language
