#pragma once

#include <optional>
#include <string>

#include "model/language/cursor.h"

namespace meander::language {

struct Derivative {
    std::string variable;
    std::size_t order = 0;
    std::string timeName;  ///< Empty if the notation does not name it.

    /// The name of the derivative of a given order: x, x', x''.
    [[nodiscard]] std::string primed(std::size_t primes) const {
        return variable + std::string(primes, '\'');
    }
};

/// Splits x'' into x and 2.
[[nodiscard]] Derivative splitPrimes(std::string_view name);

/// Reads dx/dt, d^2x/dt^2, d2x/dt2, d(x)/dt or d/dt x. On anything else the cursor stays put.
[[nodiscard]] std::optional<Derivative> readLeibnizDerivative(Cursor& cursor);

}  // namespace meander::language
