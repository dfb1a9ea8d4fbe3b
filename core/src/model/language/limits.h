#pragma once

#include <cstddef>

namespace meander::language {

constexpr std::size_t maximumTextBytes = std::size_t{1} << 20U;
constexpr std::size_t maximumVariables = 2'000;
constexpr int maximumDepth = 200;
constexpr std::size_t maximumNodes = 2'000'000;
constexpr std::size_t maximumDiagnostics = 200;

}  // namespace meander::language
