#pragma once

#include <optional>
#include <string>

#include "model/language/statement.h"

namespace meander::language {

/// The brackets after a sequence's name: [n - 1], or [3] with no index.
struct Subscript {
    std::string index;
    int offset = 0;

    /// Such as R[n-1].
    [[nodiscard]] std::string on(const std::string& name) const;
};

/// Reads a subscript in brackets of any kind. On anything else the cursor stays put.
[[nodiscard]] std::optional<Subscript> readSubscript(Cursor& cursor);

/// Finds the difference equations among statements whose left sides are still unread, and records
/// their index and sequences in the script. It respells x_{n+1}, x_n and x_0 with brackets.
void findSequences(std::vector<Statement>& statements, Script& script);

/// Reads the left side of `x[n+1] = …`, `x[0] = …` or `q[n] = …`. False for any other.
bool readTermHead(Cursor& cursor, Statement& statement, const Script& script);

}  // namespace meander::language
