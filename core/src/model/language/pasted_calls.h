#pragma once

#include "model/language/pasted.h"

namespace meander::language {

/// The items of [a, b], (a, b), c(a, b), list(c(a, b)) or a, b. Nothing for a plain formula.
[[nodiscard]] std::vector<Tokens> itemsOf(Tokens tokens);

/// The parts of a call of SciPy's `solve_ivp` or `odeint`. What is not given is empty.
struct SolverCall {
    Tokens function;
    Tokens span;
    Tokens start;
    Tokens extras;  ///< For the function's arguments after the time and the state.
    std::size_t placeOfState = 0;
};

[[nodiscard]] std::optional<SolverCall> readSolverCall(Tokens statement);

}  // namespace meander::language
