#pragma once

#include "model/expression/graph.h"
#include "model/language/expression_parser.h"

namespace meander::language {

/// Reads an equation that is linear in the derivative that it defines. The formula is solved for
/// that derivative. The code is the right side less the left, with the derivative as a variable
/// after the model's own, for solvedFor. Throws a Mistake.
[[nodiscard]] Expression parseImplicitRate(Cursor& cursor, StatementId id, const Scope& scope,
                                           Report& report);

/// The value of `unknown` at which a formula that is linear in it is zero.
[[nodiscard]] NodeId solvedFor(Graph& graph, NodeId formula, NodeId unknown, TextPlace place);

}  // namespace meander::language
