#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/language/expression_parser.h"

namespace meander::language {

/// The right side of each statement, where it has one and that could be read.
using Bodies = std::vector<std::optional<Expression>>;

/// The statements in an order that puts each after those it uses. Circular definitions are
/// reported; they and all that rests on them, or on an unreadable statement, are left out.
[[nodiscard]] std::vector<StatementId> definitionOrder(std::span<const Statement> statements,
                                                       const Bodies& bodies, Report& report);

}  // namespace meander::language
