#pragma once

#include <map>
#include <string>
#include <vector>

#include "meander/formula.h"

namespace meander::scaling {

using Replacements = std::map<std::string, Formula, std::less<>>;

/// The name that a formula refers to, without primes or a subscript: R for R[n-1].
[[nodiscard]] std::string stemOf(const Formula& formula);

/// The product of some factors over that of others, without ones and with any sign in front.
[[nodiscard]] Formula quotientOf(std::vector<Formula> above, std::vector<Formula> below);

/// Replaces names, and tidies away the ones and signs that this leaves. The rest stays as written.
[[nodiscard]] Formula substituted(const Formula& formula, const Replacements& replacements);

}  // namespace meander::scaling
