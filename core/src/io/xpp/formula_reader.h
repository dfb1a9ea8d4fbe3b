#pragma once

#include <string>
#include <string_view>

#include "io/xpp/symbols.h"
#include "meander/formula.h"

namespace meander::xpp {

/// Reads a formula of a statement, with XPPAUT's precedence. A name in the result is a symbol's
/// key, an argumentKey, sumIndex or one of XPPAUT's own. `if` and `sum` are calls with three
/// operands. Throws InputError.
[[nodiscard]] Formula readFormula(std::string_view text, const Statement& statement,
                                  const Symbols& symbols, Messages& messages);

/// Tells a function's argument from a symbol of the same name.
[[nodiscard]] std::string argumentKey(std::string_view argument);

}  // namespace meander::xpp
